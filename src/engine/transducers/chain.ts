import { EPSILON, type FstBuilder } from './fst';

/** Joins two states by a new path that reads one string and writes another. Its first arc has the cost. */
export function addChain(
  builder: FstBuilder, from: number, to: number, inputs: ArrayLike<number>, outputs: ArrayLike<number>, cost: number,
): void {
  const length = Math.max(inputs.length, outputs.length, 1);
  for (let at = 0, state = from; at < length; at++) {
    const next = at === length - 1 ? to : builder.addState();
    builder.addArc(state, next, inputs[at] ?? EPSILON, outputs[at] ?? EPSILON, at === 0 ? cost : 0);
    state = next;
  }
}
