/**
 * A small neural model of word order, as a linear ordering problem (Tromble and Eisner 2009): for two source words,
 * the log odds that their translations change places. It sees the words around each and those between them.
 */
import { sharedCopy } from '../core/memory';
import { oncePer } from '../core/once';
import { Random } from '../core/random';
import type { Task } from '../core/tasks';
import { linkSource, linkTarget } from '../corpus/links';
import type { AlignedCorpus, LinkedPair } from '../phrases/aligned-corpus';
import { descend, type Schedule } from './schedule';
import { ROW, Vectors } from './vectors';
import { WindowEncoder } from './window-encoder';
import { assignRows, RARE_ROW, rowOf, type WordRows } from './word-rows';

export interface OrderModelData {
  readonly source: WordRows;
  /** The whole memory of an OrderNetwork. */
  readonly parameters: Float32Array;
}

/** Words further apart than this are not judged. */
export const FURTHEST_PAIR = 12;
const MOST_ROWS = 6000;
const RADIUS = 2;
const SCHEDULE: Schedule = { epochs: 2, rate: 0.03 };

export class OrderNetwork {
  readonly vectors = new Vectors();
  readonly left: WindowEncoder;
  readonly right: WindowEncoder;
  /** The addresses of its tables. */
  readonly between: number;
  readonly distances: number;
  readonly output: number;
  /** The sum of `between` over the words inside the current pair. */
  readonly inside: number;

  constructor(readonly source: WordRows) {
    const rowCount = source.count;
    this.left = new WindowEncoder(this.vectors, rowCount, RADIUS);
    this.right = new WindowEncoder(this.vectors, rowCount, RADIUS);
    this.between = this.vectors.allocate(rowCount);
    this.distances = this.vectors.allocate(FURTHEST_PAIR + 1);
    this.output = this.vectors.allocate(1);
    this.inside = this.vectors.allocate(1);
  }

  /** Visits the pairs of a sentence, by first word and then by second. */
  eachPair(rows: Int32Array, visit: (first: number, second: number, swapOdds: number) => void): void {
    const { kernels } = this.vectors;
    const { left, right, inside } = this;
    left.encode(rows);
    right.encode(rows);
    for (let first = 0; first < rows.length; first++) {
      kernels.clear(inside);
      for (let second = first + 1; second < rows.length && second - first <= FURTHEST_PAIR; second++) {
        const distance = this.distances + (second - first) * ROW;
        visit(first, second, kernels.rectifiedDot(left.outputs + first * ROW, right.outputs + second * ROW, distance, inside, this.output));
        kernels.add(inside, this.between + rows[second] * ROW);
      }
    }
  }
}

/** Loading copies the parameters, so decoders share a network. */
export const openOrderNetwork = oncePer((data: OrderModelData): OrderNetwork => {
  const network = new OrderNetwork(data.source);
  network.vectors.restore(data.parameters);
  return network;
});

export const orderModelTask: Task<{ corpus: AlignedCorpus }, OrderModelData> = {
  name: 'order-model',
  run({ corpus }, progress) {
    const source = assignRows(corpus.source, MOST_ROWS);
    const network = new OrderNetwork(source);
    const size = network.vectors.end / ROW;
    const random = new Random(3);
    network.left.randomize(random);
    network.right.randomize(random);
    network.vectors.randomize(network.output, 1, random, 0.3);
    const trainer = new OrderTrainer(network, random);
    descend(corpus, SCHEDULE, progress, (pair, rate) => trainer.learn(pair, rate));
    return { source, parameters: sharedCopy(Float32Array, network.vectors.floats(0, size)) };
  },
};

const HIDDEN_SHARE = 0.1;
/** The vectors that every pair touches learn more slowly. */
const SHARED_RATE = 0.1;
const BETWEEN_RATE = 0.3;
/** A pair that the network already gets this right is not worth a step. */
const SMALL_ERROR = 0.01;

export class OrderTrainer {
  private readonly hidden: number;
  private readonly error: number;

  constructor(private readonly network: OrderNetwork, private readonly random: Random) {
    this.hidden = network.vectors.allocate(1);
    this.error = network.vectors.allocate(1);
  }

  learn(pair: LinkedPair, rate: number): void {
    const { network } = this;
    const { kernels } = network.vectors;
    const rows = pair.sourceIds.map((word) => (this.random.next() < HIDDEN_SHARE ? RARE_ROW : rowOf(network.source, word)));
    const places = targetPlaces(pair);
    network.eachPair(rows, (first, second, swapOdds) => {
      const gradient = (places[first] > places[second] ? 1 : 0) - 1 / (1 + Math.exp(-swapOdds));
      if (Math.abs(gradient) > SMALL_ERROR) this.step(first, second, gradient, rate);
    });
    // A word stands inside the pairs that start before it, less those that end at or before it.
    kernels.clear(this.error);
    for (let position = 1; position < rows.length - 1; position++) {
      kernels.add(this.error, network.left.errors + (position - 1) * ROW);
      kernels.addScaled(this.error, network.right.errors + position * ROW, -1);
      kernels.addScaled(network.between + rows[position] * ROW, this.error, BETWEEN_RATE * rate);
    }
    network.left.learn(rows, rate);
    network.right.learn(rows, rate);
  }

  private step(first: number, second: number, gradient: number, rate: number): void {
    const { network, hidden, error } = this;
    const { kernels } = network.vectors;
    const distance = network.distances + (second - first) * ROW;
    kernels.copy(hidden, network.inside);
    kernels.add(hidden, distance);
    kernels.add(hidden, network.left.outputs + first * ROW);
    kernels.add(hidden, network.right.outputs + second * ROW);
    kernels.rectify(hidden);
    kernels.copy(error, network.output);
    kernels.keepActive(error, hidden);
    kernels.addScaled(network.output, hidden, SHARED_RATE * rate * gradient);
    kernels.addScaled(distance, error, SHARED_RATE * rate * gradient);
    kernels.addScaled(network.left.errors + first * ROW, error, gradient);
    kernels.addScaled(network.right.errors + second * ROW, error, gradient);
  }
}

/** Where each source word goes in the target. An unlinked word goes with the next linked one, or stays last. */
function targetPlaces({ sourceIds, links }: LinkedPair): number[] {
  const lows = new Array<number>(sourceIds.length).fill(Infinity);
  const places = new Array<number>(sourceIds.length).fill(-1);
  for (const packed of links) {
    const position = linkSource(packed);
    lows[position] = Math.min(lows[position], linkTarget(packed));
    places[position] = Math.max(places[position], linkTarget(packed));
  }
  for (let position = places.length - 1, place = Infinity; position >= 0; position--) {
    if (places[position] >= 0) place = (lows[position] + places[position]) / 2;
    places[position] = place;
  }
  return places;
}
