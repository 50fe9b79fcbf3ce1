import type { Rows } from './rows';
import type { PackedStrings } from './strings';

/** One language of a corpus: a row of word ids for each sentence. */
export interface Side {
  readonly sentences: Rows;
  /** The packed Vocabulary that the ids belong to. */
  readonly words: PackedStrings;
  /** One more than the highest id. */
  readonly vocabularySize: number;
}

/** Sentence `i` of the source translates as sentence `i` of the target. Either may be empty. */
export interface Bitext {
  readonly source: Side;
  readonly target: Side;
}
