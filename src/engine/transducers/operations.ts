import { distancesFromStart, distancesToEnd } from './distance';
import { FstBuilder, NONE, type Fst } from './fst';
import { reachable, reversed, stateCount } from './graph';

/** Keeps the states that lie on a path from the start to a final state, in their order. */
export function trim(fst: Fst): Fst {
  if (fst.start === NONE) return fst;
  const finalStates: number[] = [];
  fst.finals.forEach((weight, state) => weight < Infinity && finalStates.push(state));
  const [fromStart, toEnd] = [reachable(fst, [fst.start]), reachable(reversed(fst), finalStates)];
  return restrict(fst, (state) => fromStart[state] === 1 && toEnd[state] === 1, () => true);
}

/** The forward and the backward pass add the same costs in different orders. */
const ROUNDING = 1e-6;

/** Keeps the arcs and final weights that lie on a path costing at most `threshold` more than the cheapest. */
export function prune(untrimmed: Fst, threshold: number): Fst {
  const fst = trim(untrimmed);
  if (fst.start === NONE) return fst;
  const [before, after] = [distancesFromStart(fst), distancesToEnd(fst)];
  const isKept = (cost: number): boolean => cost < Infinity && cost <= after[fst.start] + threshold + ROUNDING;
  return restrict(
    { ...fst, finals: fst.finals.map((weight, state) => (isKept(before[state] + weight) ? weight : Infinity)) },
    (state) => isKept(before[state] + after[state]),
    (arc, source) => isKept(before[source] + fst.weights[arc] + after[fst.targets[arc]]),
  );
}

/** The acceptor of one side's strings. */
export function project(fst: Fst, side: 'input' | 'output'): Fst {
  if (side === 'input') return { ...fst, outputs: fst.inputs };
  // Rebuilt, since the arcs must be sorted by their new inputs.
  return restrict({ ...fst, inputs: fst.outputs }, () => true, () => true);
}

function restrict(fst: Fst, keepsState: (state: number) => boolean, keepsArc: (arc: number, source: number) => boolean): Fst {
  const { starts, inputs, outputs, targets, weights, tags } = fst;
  const builder = new FstBuilder();
  if (fst.start === NONE || !keepsState(fst.start)) return builder.build();
  const renamed = new Int32Array(stateCount(fst)).map((_, state) => (keepsState(state) ? builder.addState() : NONE));
  renamed.forEach((source, state) => {
    if (source === NONE) return;
    builder.setFinal(source, fst.finals[state]);
    for (let arc = starts[state]; arc < starts[state + 1]; arc++) {
      const target = renamed[targets[arc]];
      if (target !== NONE && keepsArc(arc, state)) {
        builder.addArc(source, target, inputs[arc], outputs[arc], weights[arc], tags[arc]);
      }
    }
  });
  return builder.build(renamed[fst.start]);
}
