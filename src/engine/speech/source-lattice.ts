// Input: a recogniser's word lattice. Output: lattices of the model's tokens, small enough to search.
import type { Token } from '../text/token';
import { addChain } from '../transducers/chain';
import { distancesToEnd } from '../transducers/distance';
import { EPSILON, type Fst, FstBuilder } from '../transducers/fst';
import { stateCount, topologicalOrder } from '../transducers/graph';
import { prune, trim } from '../transducers/operations';
import { shortestPaths } from '../transducers/paths';
import type { WordLattice } from './word-lattice';

/** Arcs lead to higher nodes, from 0 to `length`, and are in order of the node that they leave. None is empty. */
export interface SourceLattice {
  readonly length: number;
  readonly arcs: readonly SourceArc[];
}

export interface SourceArc {
  readonly from: number;
  readonly to: number;
  readonly score: number;
  readonly heard: HeardToken;
}

/** A token of one of the recogniser's words, with its offsets in that word. */
export interface HeardToken {
  readonly token: Token;
  readonly word: string;
  readonly startsWord: boolean;
}

export const MOST_NODES = 150;
const MOST_ARCS_FROM_NODE = 30;
/** A denser lattice is pruned. */
const NODES_PER_WORD = 12;

/** The pieces of an utterance, in order: one unless it is very long, and none if the best guess is silence. */
export function sourceLattices({ fst, words }: WordLattice, tokenize: (word: string) => readonly Token[]): SourceLattice[] {
  const heard: HeardToken[] = [];
  const labels = words.map((word) => tokenize(word).map((token, index) => heard.push({ token, word, startsWord: index === 0 })));
  const tokens = spelledOut(fst, labels);
  const bestLength = shortestPaths(tokens, 1).at(0)?.inputs.length ?? 0;
  if (bestLength === 0) return [];
  let dense = withoutEpsilons(tokens);
  for (let beam = 32; beam > 0.01 && stateCount(dense) > NODES_PER_WORD * (bestLength + 2); beam *= 0.7) dense = prune(dense, beam);

  const states = topologicalOrder(dense);
  const nodes = new Int32Array(states.length);
  states.forEach((state, node) => (nodes[state] = node));
  const arcs = [...states].flatMap((state, from) => arcsOf(dense, state).map((arc) =>
    ({ from, to: nodes[dense.targets[arc]], score: -dense.weights[arc], heard: heard[dense.inputs[arc] - 1] })));
  return cutIntoPieces({ length: states.length - 1, arcs });
}

function arcsOf({ starts }: Fst, state: number): number[] {
  return Array.from({ length: starts[state + 1] - starts[state] }, (_, offset) => starts[state] + offset);
}

/** Puts a chain of its tokens' labels in place of each word. */
function spelledOut(fst: Fst, labels: readonly (readonly number[])[]): Fst {
  const builder = new FstBuilder();
  fst.finals.forEach((cost, state) => builder.setFinal(state, cost));
  for (let state = 0; state < stateCount(fst); state++) {
    for (const arc of arcsOf(fst, state)) {
      addChain(builder, state, fst.targets[arc], labels[fst.inputs[arc]], labels[fst.inputs[arc]], fst.weights[arc]);
    }
  }
  return builder.build(fst.start);
}

interface Step {
  readonly label: number;
  readonly target: number;
  readonly cost: number;
}

/** The paths that read something, with one final state, and only the most promising arcs from each state. */
function withoutEpsilons(fst: Fst): Fst {
  const end = stateCount(fst);
  const toEnd = [...distancesToEnd(fst), 0];
  const finals = Float64Array.from(fst.finals);
  const steps = new Array<Step[]>(end);
  const builder = new FstBuilder();
  builder.setFinal(end);
  for (const state of topologicalOrder(fst).reverse()) {
    const found = arcsOf(fst, state).flatMap((arc): Step[] => {
      const [label, target, cost] = [fst.inputs[arc], fst.targets[arc], fst.weights[arc]];
      if (label !== EPSILON) return [{ label, target, cost }, { label, target: end, cost: cost + finals[target] }];
      finals[state] = Math.min(finals[state], cost + finals[target]);
      return steps[target].map((step) => ({ ...step, cost: cost + step.cost }));
    });
    const best = new Map<string, Step>();
    const useful = found.filter(({ target, cost }) => cost < Infinity && (target === end || steps[target].length > 0));
    for (const step of useful.sort((a, b) => a.cost + toEnd[a.target] - (b.cost + toEnd[b.target]))) {
      const key = `${step.label} ${step.target}`;
      if (best.size < MOST_ARCS_FROM_NODE && !best.has(key)) best.set(key, step);
    }
    steps[state] = [...best.values()];
    for (const { label, target, cost } of steps[state]) builder.addArc(state, target, label, label, cost);
  }
  return trim(builder.build(fst.start));
}

/** By node: the index of the last arc on the best path to it, or -1. */
export function bestArcsInto({ length, arcs }: SourceLattice): Int32Array {
  const scores = new Float64Array(length + 1).fill(-Infinity, 1);
  const best = new Int32Array(length + 1).fill(-1);
  arcs.forEach(({ from, to, score }, arc) => {
    if (scores[from] + score <= scores[to]) return;
    scores[to] = scores[from] + score;
    best[to] = arc;
  });
  return best;
}

export function bestTranscript(lattice: SourceLattice): SourceArc[] {
  const best = bestArcsInto(lattice);
  const path: SourceArc[] = [];
  for (let arc = best[lattice.length]; arc >= 0; arc = best[lattice.arcs[arc].from]) path.push(lattice.arcs[arc]);
  return path.reverse();
}

/** Cuts on the best path, where the fewest arcs pass by. Those arcs are lost. */
function cutIntoPieces(lattice: SourceLattice): SourceLattice[] {
  if (lattice.length <= MOST_NODES) return [lattice];
  const passing = new Int32Array(lattice.length + 1);
  for (const { from, to } of lattice.arcs) {
    passing[from + 1]++;
    passing[to]--;
  }
  for (let node = 1; node < passing.length; node++) passing[node] += passing[node - 1];
  const path = bestTranscript(lattice);
  const pieces: SourceLattice[] = [];
  for (let first = 0; first < path.length; ) {
    const start = path[first].from;
    let last = first;
    for (let at = first + 1; at < path.length && path[at].to - start <= MOST_NODES; at++) {
      if (path[last].to - start < MOST_NODES / 2 || passing[path[at].to] <= passing[path[last].to]) last = at;
    }
    pieces.push(pieceBetween(lattice, path[first], path[last]));
    first = last + 1;
  }
  return pieces;
}

function pieceBetween({ arcs }: SourceLattice, first: SourceArc, last: SourceArc): SourceLattice {
  const [start, end] = [first.from, last.to];
  // One arc may leap over more nodes than a piece can hold.
  if (end - start > MOST_NODES) return { length: 1, arcs: [{ ...first, from: 0, to: 1 }] };
  const inside = arcs.filter(({ from, to }) => from >= start && to <= end);
  return { length: end - start, arcs: inside.map((arc) => ({ ...arc, from: arc.from - start, to: arc.to - start })) };
}
