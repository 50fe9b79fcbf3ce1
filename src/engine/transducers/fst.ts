import { grown, sharedCopy } from '../core/memory';
import { sortByKey, type Graph } from './graph';

/**
 * A weighted transducer as a plain record. Weights are costs, which add up along a path. The arcs of a state are
 * sorted by input label.
 */
export interface Fst extends Graph, Arcs {
  /** NONE when there are no states. */
  readonly start: number;
  /** For each state, the cost of ending there: Infinity unless it is final. */
  readonly finals: Float32Array;
}

/** One entry for each arc. */
export interface Arcs {
  readonly inputs: Int32Array;
  readonly outputs: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float32Array;
  /** The maker's own number for the arc, such as a row of features. It survives sorting, trimming and pruning. */
  readonly tags: Int32Array;
}

/** The empty label, as in OpenFst. A vocabulary's UNKNOWN is also 0, so unknown words need labels of their own. */
export const EPSILON = 0;
/** No state, arc, tag or label. */
export const NONE = -1;

/** Takes states and arcs in any order. A state exists once it, or a higher one, is named. */
export class FstBuilder {
  private stateCount = 0;
  private readonly arcs = new ArcList();
  private sources = new Int32Array(64);
  private finals = new Float32Array(64);

  addState(): number {
    this.include(this.stateCount);
    return this.stateCount - 1;
  }

  addArc(source: number, target: number, input: number, output: number, weight = 0, tag = NONE): void {
    this.include(Math.max(source, target));
    if (this.arcs.length === this.sources.length) this.sources = grown(this.sources, this.arcs.length + 1);
    this.sources[this.arcs.length] = source;
    this.arcs.push(target, input, output, weight, tag);
  }

  setFinal(state: number, weight = 0): void {
    this.include(state);
    this.finals[state] = weight;
  }

  build(start = 0): Fst {
    const { arcs, stateCount } = this;
    const { order, starts } = sortByKey(this.sources.subarray(0, arcs.length), stateCount);
    const byInput = (a: number, b: number): number => arcs.inputs[a] - arcs.inputs[b] || a - b;
    for (let state = 0; state < stateCount; state++) {
      let at = starts[state] + 1;
      while (at < starts[state + 1] && byInput(order[at - 1], order[at]) < 0) at++;
      if (at < starts[state + 1]) order.subarray(starts[state], starts[state + 1]).sort(byInput);
    }
    return {
      start: start < stateCount ? start : NONE,
      finals: this.finals.slice(0, stateCount),
      starts,
      inputs: order.map((arc) => arcs.inputs[arc]),
      outputs: order.map((arc) => arcs.outputs[arc]),
      targets: order.map((arc) => arcs.targets[arc]),
      weights: new Float32Array(order.length).map((_, at) => arcs.weights[order[at]]),
      tags: order.map((arc) => arcs.tags[arc]),
    };
  }

  private include(state: number): void {
    if (state >= this.finals.length) this.finals = grown(this.finals, state + 1);
    while (this.stateCount <= state) this.finals[this.stateCount++] = Infinity;
  }
}

/** Growing arcs. The arrays are replaced on growth and are valid up to `length`. */
export class ArcList implements Arcs {
  inputs = new Int32Array(64);
  outputs = new Int32Array(64);
  targets = new Int32Array(64);
  weights = new Float32Array(64);
  tags = new Int32Array(64);
  length = 0;

  push(target: number, input: number, output: number, weight: number, tag: number): void {
    const arc = this.length++;
    if (arc === this.inputs.length) {
      this.inputs = grown(this.inputs, this.length);
      this.outputs = grown(this.outputs, this.length);
      this.targets = grown(this.targets, this.length);
      this.weights = grown(this.weights, this.length);
      this.tags = grown(this.tags, this.length);
    }
    this.inputs[arc] = input;
    this.outputs[arc] = output;
    this.targets[arc] = target;
    this.weights[arc] = weight;
    this.tags[arc] = tag;
  }
}

/** Accepts just `labels`. State i stands before label i, and the arc that leaves it has tag i. */
export function linearAcceptor(labels: ArrayLike<number>): Fst {
  const builder = new FstBuilder();
  for (let i = 0; i < labels.length; i++) builder.addArc(i, i + 1, labels[i], labels[i], 0, i);
  builder.setFinal(labels.length);
  return builder.build();
}

/** A copy on shared memory, to keep in a model. */
export function sharedFst(fst: Fst): Fst {
  return {
    start: fst.start,
    finals: sharedCopy(Float32Array, fst.finals),
    starts: sharedCopy(Int32Array, fst.starts),
    inputs: sharedCopy(Int32Array, fst.inputs),
    outputs: sharedCopy(Int32Array, fst.outputs),
    targets: sharedCopy(Int32Array, fst.targets),
    weights: sharedCopy(Float32Array, fst.weights),
    tags: sharedCopy(Int32Array, fst.tags),
  };
}

/** The first arc of `state` that reads `input`, or NONE. Any others follow it. */
export function findArc({ starts, inputs }: Fst, state: number, input: number): number {
  const end = starts[state + 1];
  let low = starts[state];
  for (let high = end; low < high; ) {
    const middle = (low + high) >>> 1;
    if (inputs[middle] < input) low = middle + 1;
    else high = middle;
  }
  return low < end && inputs[low] === input ? low : NONE;
}
