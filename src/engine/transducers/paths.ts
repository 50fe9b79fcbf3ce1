import { MaxHeap } from '../core/heap';
import { IntList } from '../core/memory';
import { PairIndex } from '../core/pair-index';
import { distancesToEnd } from './distance';
import { EPSILON, NONE, type Fst } from './fst';
import { stateCount } from './graph';
import { trim } from './operations';

export interface Path {
  /** With the final weight. */
  readonly weight: number;
  /** Without epsilons. */
  readonly inputs: number[];
  readonly outputs: number[];
  /** Of every arc, in order. */
  readonly tags: number[];
}

/**
 * The `count` cheapest paths, cheapest first; with `distinct`, only the cheapest for each output string. This is A*
 * with exact costs to the end, which need leave no state more than `count` times (Mohri and Riley 2002).
 */
export function shortestPaths(untrimmed: Fst, count: number, { distinct = false } = {}): Path[] {
  const fst = trim(untrimmed);
  if (fst.start === NONE) return [];
  const { starts, targets, weights } = fst;
  const toEnd = distancesToEnd(fst);
  const end = stateCount(fst);
  const visits = new Int32Array(end + 1);
  const prefixes = new Prefixes(fst);
  const paths: Path[] = [];
  const queue = new MaxHeap();
  const enqueue = (cost: number, parent: number, arc: number, state: number): void => {
    if (cost < Infinity && visits[state] < count) queue.push(-cost, prefixes.add(parent, arc, state));
  };
  enqueue(toEnd[fst.start], NONE, NONE, fst.start);
  while (queue.size > 0 && paths.length < count) {
    const total = -queue.topKey;
    const prefix = queue.pop();
    const state = prefixes.state(prefix);
    if (visits[state] >= count || (distinct && !prefixes.claimOutput(prefix))) continue;
    visits[state]++;
    if (state === end) {
      paths.push(pathAlong(fst, prefixes.arcsOf(prefix), total));
      continue;
    }
    const spent = total - toEnd[state];
    enqueue(spent + fst.finals[state], prefix, NONE, end);
    for (let arc = starts[state]; arc < starts[state + 1]; arc++) {
      enqueue(spent + weights[arc] + toEnd[targets[arc]], prefix, arc, targets[arc]);
    }
  }
  return paths;
}

function pathAlong(fst: Fst, arcs: number[], weight: number): Path {
  const spell = (labels: Int32Array): number[] => arcs.map((arc) => labels[arc]).filter((label) => label !== EPSILON);
  return { weight, inputs: spell(fst.inputs), outputs: spell(fst.outputs), tags: arcs.map((arc) => fst.tags[arc]) };
}

/** A tree of paths from the start: each is its parent and at most one more arc. */
class Prefixes {
  private readonly parents = new IntList();
  private readonly arcs = new IntList();
  private readonly states = new IntList();
  /** Once claimed: the prefix's output, as a node of the trie `strings`; NONE is the empty string. */
  private readonly outputs = new IntList();
  private readonly strings = new PairIndex();
  private readonly claimed = new PairIndex();

  constructor(private readonly fst: Fst) {}

  add(parent: number, arc: number, state: number): number {
    this.parents.push(parent);
    this.arcs.push(arc);
    this.states.push(state);
    this.outputs.push(NONE);
    return this.parents.length - 1;
  }

  state(prefix: number): number {
    return this.states.items[prefix];
  }

  /** False when an earlier prefix has reached the same state with the same output. */
  claimOutput(prefix: number): boolean {
    const [parent, arc] = [this.parents.items[prefix], this.arcs.items[prefix]];
    const before = parent === NONE ? NONE : this.outputs.items[parent];
    const label = arc === NONE ? EPSILON : this.fst.outputs[arc];
    const output = (this.outputs.items[prefix] = label === EPSILON ? before : this.strings.add(before, label));
    return this.claimed.size === this.claimed.add(this.state(prefix), output);
  }

  arcsOf(prefix: number): number[] {
    const arcs: number[] = [];
    for (let at = prefix; at !== NONE; at = this.parents.items[at]) arcs.push(this.arcs.items[at]);
    return arcs.filter((arc) => arc !== NONE).reverse();
  }
}
