import { WeightTable } from '../weight-table';
import { type Cepts, type Distortion, LogProduct } from './cepts';
import { blockStart, byLength, nearness, opposite, POSITION_ENTRIES } from './positions';
import { openTable, type Parameters } from './word-model';

const PRIOR_STRENGTH = 50;

/** A block has a row of `length` entries for each centre, and a last row that is not used. */
const prior = byLength((length, offset) =>
  nearness(offset % length, Math.min(length - 1, Math.floor(offset / length)), length));

/** IBM model 3 places each word on its own, by p(j | i, I, J). A column's words may come in any order. */
export class AbsoluteDistortion implements Distortion {
  private readonly table: WeightTable;

  constructor(private readonly parameters: Parameters) {
    this.table = new WeightTable(openTable(parameters, 'placements', POSITION_ENTRIES, prior));
  }

  place(given: Int32Array, emitted: Int32Array, { firsts, nexts }: Cepts, weight: number): number {
    const product = new LogProduct();
    for (let i = 0; i < given.length; i++) {
      const run = blockStart(emitted.length) + emitted.length * opposite(i, given.length, emitted.length);
      for (let j = firsts[i], orders = 1; j >= 0; j = nexts[j], orders++) {
        product.times(orders * this.table.weights[run + j]);
        if (weight > 0) this.table.observeOne(run, emitted.length, j, weight);
      }
    }
    return product.value;
  }

  reestimate(): void {
    this.table.reestimate(this.parameters.smoothed ? PRIOR_STRENGTH : 0, prior);
  }
}
