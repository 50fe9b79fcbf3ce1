import { MAX_LENGTH } from './grid';

/** A table of jumps runs from -MAX_LENGTH to MAX_LENGTH; jump d is entry MAX_LENGTH + d. */
export const JUMPS = 2 * MAX_LENGTH + 1;

/** The entry of the jump to position 0 from a trellis state, which is a position plus one. */
export function firstJump(state: number): number {
  return MAX_LENGTH + 1 - state;
}

/** Where a table of jumps starts out: short steps forward are likeliest. */
export function jumpPrior(entry: number): number {
  const distance = Math.abs((entry % JUMPS) - MAX_LENGTH - 1);
  return distance === 0 ? 0.55 : 0.25 / (1 + distance) ** 1.8;
}
