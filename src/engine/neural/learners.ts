// Copies of the trained networks that go on learning, a confirmed pair at a time.
import { Random } from '../core/random';
import { type AlignedCorpus, type LinkedPair, linkedPairAt, pairCount } from '../phrases/aligned-corpus';
import { JointNetwork, JointTrainer } from './joint-model';
import { Noise } from './noise';
import { OrderNetwork, OrderTrainer } from './order-model';
import { isLearnable } from './schedule';
import { GrowingRows } from './word-rows';

/** With each new pair, this many earlier ones are learned again; and one of the corpus each time, so that it is not forgotten. */
const REHEARSALS = 3;
const JOINT_RATE = 0.05;
const ORDER_RATE = 0.025;

export interface Learner<Network> {
  readonly network: Network;
  /** `earlier` are the pairs learned before it. */
  learn(pair: LinkedPair, earlier: readonly LinkedPair[]): void;
}

export function jointLearner(trained: JointNetwork, corpus: AlignedCorpus): Learner<JointNetwork> {
  const [source, target, random] = [new GrowingRows(trained.source), new GrowingRows(trained.target), new Random(4)];
  const network = new JointNetwork(source, target);
  network.vectors.inherit(trained.vectors);
  const noise = new Noise(corpus.linkCounts, random);
  const trainer = new JointTrainer(network, noise, random);
  return {
    network,
    learn(pair, earlier) {
      source.admit(pair.sourceIds);
      target.admit(pair.targetIds);
      noise.add(pair);
      for (const example of lesson(pair, earlier, corpus, random)) trainer.learn(example, JOINT_RATE);
    },
  };
}

export function orderLearner(trained: OrderNetwork, corpus: AlignedCorpus): Learner<OrderNetwork> {
  const [source, random] = [new GrowingRows(trained.source), new Random(5)];
  const network = new OrderNetwork(source);
  network.vectors.inherit(trained.vectors);
  const trainer = new OrderTrainer(network, random);
  return {
    network,
    learn(pair, earlier) {
      source.admit(pair.sourceIds);
      for (const example of lesson(pair, earlier, corpus, random)) trainer.learn(example, ORDER_RATE);
    },
  };
}

function lesson(pair: LinkedPair, earlier: readonly LinkedPair[], corpus: AlignedCorpus, random: Random): LinkedPair[] {
  const rehearsed = Array.from({ length: REHEARSALS }, () =>
    [linkedPairAt(corpus, random.below(pairCount(corpus))), earlier[random.below(earlier.length)] ?? pair]);
  return [...rehearsed.flat(), pair].filter(isLearnable);
}
