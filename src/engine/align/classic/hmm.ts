import type { Grid } from '../grid';
import { firstJump, jumpPrior, JUMPS } from '../jumps';
import { Trellis } from '../trellis';
import type { WeightTable } from '../weight-table';
import { openTable, type Parameters, type WordModel } from './word-model';

/** The fixed chance of the empty word at each step. */
export const EMPTY_CHANCE = 0.2;
/** The share of each transition distribution that smoothing spreads evenly. */
export const FLATTENING = 0.2;

/** The homogeneous HMM: p(i | i', I) = q(i - i') / sum of q(i'' - i') over the sentence's positions i''. */
export class Hmm implements WordModel {
  private readonly trellis = new Trellis();
  protected readonly table: WeightTable;

  constructor(protected readonly parameters: Parameters, table?: WeightTable) {
    this.table = table ?? openTable(parameters, 'jumps', JUMPS, jumpPrior);
  }

  expect(grid: Grid, counting: boolean): number {
    const { trellis, table } = this;
    const length = grid.given.length;
    const flattening = this.parameters.smoothed ? FLATTENING : 0;
    for (let state = 0, row = 0; state <= length; state++, row += length + 1) {
      table.distribute(this.run(state, length), length, trellis.transitions, row, 1 - EMPTY_CHANCE, flattening);
      trellis.transitions[row + length] = EMPTY_CHANCE;
    }
    const logLikelihood = trellis.run(grid, counting);
    for (let state = 0; counting && state <= length; state++) {
      table.observe(this.run(state, length), length, trellis.counts, state * (length + 1));
    }
    return logLikelihood;
  }

  maximize(): void {
    this.table.reestimate(this.parameters.smoothed ? 1 : 0, jumpPrior);
  }

  /** Where the weights of the positions start in the table, coming from `state`. */
  protected run(state: number, _length: number): number {
    return firstJump(state);
  }
}
