import type { KneserNeyData } from '../lm/kneser-ney';
import { type JointModelData, type JointNetwork, openJointNetwork } from '../neural/joint-model';
import { jointLearner, type Learner, orderLearner } from '../neural/learners';
import { openOrderNetwork, type OrderModelData, type OrderNetwork } from '../neural/order-model';
import type { AlignedCorpus, LinkedPair } from '../phrases/aligned-corpus';
import type { ContextFeature, PlacementFeature } from '../search/features';
import { BilingualModel } from './bilingual-model';
import { ClassFeature } from './class-feature';
import { ClassModel, type ClassModelData } from './class-model';
import { JointFeature } from './joint-feature';
import { OrderFeature } from './order-feature';

/** Each part is there if the settings asked for it. */
export interface ExtrasData {
  readonly classes?: ClassModelData;
  readonly bilingual?: KneserNeyData;
  readonly joint?: JointModelData;
  readonly order?: OrderModelData;
}

/** The phrase system's further models, kept in step with the pairs learned since training. */
export class Extras {
  private classes: ClassModel | undefined;
  private bilingual: BilingualModel | undefined;
  private joint: Learner<JointNetwork> | undefined;
  private order: Learner<OrderNetwork> | undefined;
  private held: LinkedPair[] = [];

  constructor(private readonly data: ExtrasData, private readonly corpus: AlignedCorpus) {
    this.returnToTrained();
  }

  get context(): ContextFeature[] {
    const { joint } = this.data;
    return [
      this.classes && new ClassFeature(this.classes),
      this.bilingual?.feature,
      joint && new JointFeature(() => this.joint?.network ?? openJointNetwork(joint)),
    ].filter((feature) => feature !== undefined);
  }

  get placement(): PlacementFeature | undefined {
    const { order } = this.data;
    return order && new OrderFeature(() => this.order?.network ?? openOrderNetwork(order));
  }

  /** Pairs are told apart by identity. Counts forget a pair exactly, but a network cannot: it only stops rehearsing it. */
  follow(pairs: readonly LinkedPair[]): void {
    const [before, now] = [new Set(this.held), new Set(pairs)];
    for (const pair of this.held) if (!now.has(pair)) this.count(pair, -1);
    this.held = this.held.filter((pair) => now.has(pair));
    if (this.held.length === 0) this.returnToTrained();
    for (const pair of pairs) if (!before.has(pair)) this.learn(pair);
  }

  private returnToTrained(): void {
    const { classes, bilingual } = this.data;
    this.classes = classes && new ClassModel(classes);
    this.bilingual = bilingual && new BilingualModel(bilingual, this.corpus.linkCounts);
    this.joint = this.order = undefined;
  }

  private learn(pair: LinkedPair): void {
    const { data: { joint, order }, corpus, held } = this;
    this.count(pair, 1);
    if (joint) (this.joint ??= jointLearner(openJointNetwork(joint), corpus)).learn(pair, held);
    if (order) (this.order ??= orderLearner(openOrderNetwork(order), corpus)).learn(pair, held);
    held.push(pair);
  }

  private count(pair: LinkedPair, sign: 1 | -1): void {
    this.classes?.count(pair.targetIds, sign);
    this.bilingual?.count(pair, sign);
  }
}
