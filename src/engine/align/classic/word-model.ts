import { shared } from '../../core/memory';
import { UNKNOWN } from '../../corpus/vocabulary';
import type { Grid } from '../grid';

/** Everything in a directional alignment model but its lexicon, which reaches it as the grid's emissions. */
export interface WordModel {
  /** Fills the grid's posteriors and returns the pair's log-likelihood. With `counting`, keeps the expected counts. */
  expect(grid: Grid, counting: boolean): number;
  /** Re-estimates the model's tables from the counts kept since the last call. */
  maximize(): void;
}

/** How many word classes each language has. One more class stands for "no word yet". */
export const CLASSES = 20;

export type TableName =
  | 'positions' | 'jumps' | 'transitions' | 'class-jumps' | 'class-lexicon'
  | 'fertilities' | 'placements' | 'heads' | 'tails' | 'head-vacancies' | 'tail-vacancies';

/** What the models of one direction share. */
export interface Parameters {
  /** A model adds its tables here when it is first built, and finds them here afterwards. */
  readonly tables: Partial<Record<TableName, Float32Array>>;
  /** By word id, the class of each word and p(emitted word | its class). Empty for models that need no classes. */
  readonly givenClasses: Int32Array;
  readonly emittedClasses: Int32Array;
  readonly classShares: Float32Array;
  /** False gives plain, unpruned EM, which overfits small corpora. */
  readonly smoothed: boolean;
}

export function openTable(
  { tables }: Parameters, name: TableName, size: number, start: (entry: number) => number,
): Float32Array {
  let table = tables[name];
  if (!table) {
    table = tables[name] = shared(Float32Array, size);
    for (let entry = 0; entry < size; entry++) table[entry] = start(entry);
  }
  return table;
}

/** Words newer than the model count as UNKNOWN. */
export function classOf(classes: Int32Array, word: number): number {
  return classes[word < classes.length ? word : UNKNOWN];
}
