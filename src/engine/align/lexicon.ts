import { shared } from '../core/memory';
import type { PairIndex } from '../core/pair-index';
import { findSorted } from '../core/sorted';
import { rowAt, type Rows } from '../corpus/rows';
import { SENTENCE_START } from '../corpus/vocabulary';

/** The id under which a lexicon lists the words that translate nothing. */
export const EMPTY_WORD = SENTENCE_START;

/** A sparse matrix over word pairs. Row `given` lists emitted words in ascending order; `values` runs beside `items`. */
export interface Lexicon extends Rows {
  readonly values: Float32Array;
}

/** 0 for a pair that is not listed, and for ids newer than the lexicon. */
export function lexiconValue({ starts, items, values }: Lexicon, given: number, emitted: number): number {
  const at = given + 1 < starts.length ? findSorted(items, starts[given], starts[given + 1], emitted) : -1;
  return at < 0 ? 0 : values[at];
}

/** Packs the (given, emitted) pairs whose value is at least `least`. */
export function packLexicon(pairs: PairIndex, values: ArrayLike<number>, givenWords: number, least: number): Lexicon {
  const starts = shared(Int32Array, givenWords + 1);
  for (let id = 0; id < pairs.size; id++) if (values[id] >= least) starts[pairs.first(id) + 1]++;
  for (let given = 0; given < givenWords; given++) starts[given + 1] += starts[given];
  const size = starts[givenWords];
  const lexicon = { starts, items: shared(Int32Array, size), values: shared(Float32Array, size) };
  const free = starts.slice();
  for (let id = 0; id < pairs.size; id++) {
    if (values[id] >= least) lexicon.items[free[pairs.first(id)]++] = pairs.second(id);
  }
  for (let given = 0; given < givenWords; given++) {
    rowAt(lexicon, given).sort();
    for (let k = starts[given]; k < starts[given + 1]; k++) lexicon.values[k] = values[pairs.find(given, lexicon.items[k])];
  }
  return lexicon;
}
