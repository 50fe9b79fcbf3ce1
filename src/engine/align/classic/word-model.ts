import { shared } from '../../core/memory';
import type { Grid } from '../grid';
import { WeightTable } from '../weight-table';

/** Everything in a directional alignment model but its lexicon, which reaches it as the grid's emissions. */
export interface WordModel {
  /** Fills the grid's posteriors and returns the pair's log-likelihood. With `counting`, keeps the expected counts. */
  expect(grid: Grid, counting: boolean): number;
  /** Re-estimates the model's tables from the counts kept since the last call. */
  maximize(): void;
}

/** What the models of one direction share. */
export interface Parameters {
  /** A model adds its tables here when it is first built, and finds them here afterwards. */
  readonly tables: Record<string, Float32Array>;
  /** Word classes by id; empty for models that need none. */
  readonly givenClasses: Int32Array;
  readonly emittedClasses: Int32Array;
  /** False gives plain EM, under which the likelihood never falls but small corpora are overfitted. */
  readonly smoothed: boolean;
}

export function openTable({ tables }: Parameters, name: string, size: number, start: (entry: number) => number): WeightTable {
  if (!(name in tables)) {
    tables[name] = shared(Float32Array, size);
    for (let entry = 0; entry < size; entry++) tables[name][entry] = start(entry);
  }
  return new WeightTable(tables[name]);
}
