import type { Grid } from '../grid';
import { firstJump, jumpPrior, JUMPS } from '../jumps';
import { Trellis } from '../trellis';
import { WeightTable } from '../weight-table';
import { blockStart, byLength, POSITION_ENTRIES } from './positions';
import { openTable, type Parameters, type WordModel } from './word-model';

/** The fixed chance of the empty word at each step. */
export const EMPTY_CHANCE = 0.2;
/** The share of each transition distribution that smoothing spreads evenly. */
const FLATTENING = 0.4;
const PRUNING = 0.02;
const PRIOR_STRENGTH = 50;

/** A table of p(next position | state), and the prior that it starts from and is smoothed towards. */
export class Transitions {
  private readonly table: WeightTable;

  /** `run` gives where the weights of positions 0, 1… start in the table. */
  constructor(
    private readonly smoothed: boolean, weights: Float32Array, private readonly prior: (entry: number) => number,
    private readonly run: (state: number, length: number, context: number) => number,
  ) {
    this.table = new WeightTable(weights);
  }

  /** Writes a transition matrix of the Trellis from `at` on. */
  write(matrices: Float64Array, at: number, length: number, context = 0): void {
    const flattening = this.smoothed ? FLATTENING : 0;
    for (let state = 0, row = at; state <= length; state++, row += length + 1) {
      this.table.distribute(this.run(state, length, context), length, matrices, row, 1 - EMPTY_CHANCE, flattening);
      matrices[row + length] = EMPTY_CHANCE;
    }
  }

  observe(counts: Float64Array, at: number, length: number, context = 0): void {
    for (let state = 0, row = at; state <= length; state++, row += length + 1) {
      this.table.observe(this.run(state, length, context), length, counts, row);
    }
  }

  reestimate(): void {
    this.table.reestimate(this.smoothed ? PRIOR_STRENGTH : 0, this.prior);
  }
}

export class Hmm implements WordModel {
  private readonly trellis: Trellis;

  private constructor(smoothed: boolean, private readonly transitions: Transitions) {
    this.trellis = new Trellis(smoothed ? PRUNING : 0);
  }

  /** p(i | i', I) = q(i - i') over the sum of q(i'' - i') for the sentence's positions i''. */
  static homogeneous(parameters: Parameters): Hmm {
    return new Hmm(parameters.smoothed, new Transitions(parameters.smoothed, openJumps(parameters), jumpPrior, firstJump));
  }

  /** A free table p(i | i', I), which starts from the homogeneous model. */
  static baseline(parameters: Parameters): Hmm {
    const jumps = openJumps(parameters);
    const prior = byLength((length, offset) => jumps[firstJump(Math.floor(offset / length)) + (offset % length)]);
    const weights = openTable(parameters, 'transitions', POSITION_ENTRIES, prior);
    const run = (state: number, length: number): number => blockStart(length) + state * length;
    return new Hmm(parameters.smoothed, new Transitions(parameters.smoothed, weights, prior, run));
  }

  expect(grid: Grid, counting: boolean): number {
    const { trellis, transitions } = this;
    transitions.write(trellis.transitions, 0, grid.given.length);
    const logLikelihood = trellis.run(grid, counting);
    if (counting) transitions.observe(trellis.counts, 0, grid.given.length);
    return logLikelihood;
  }

  maximize(): void {
    this.transitions.reestimate();
  }
}

export function openJumps(parameters: Parameters): Float32Array {
  return openTable(parameters, 'jumps', JUMPS, jumpPrior);
}
