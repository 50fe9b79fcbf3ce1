import type { Rows } from './rows';
import { firstStrings, type PackedStrings } from './strings';
import { FIRST_WORD } from './vocabulary';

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

/** Without the words that only monolingual text has. They are numbered last, so no id changes. */
export function withOwnVocabulary({ source, target }: Bitext): Bitext {
  const { items } = target.sentences;
  let vocabularySize = FIRST_WORD;
  for (let at = 0; at < items.length; at++) vocabularySize = Math.max(vocabularySize, items[at] + 1);
  return { source, target: { ...target, vocabularySize, words: firstStrings(target.words, vocabularySize - FIRST_WORD) } };
}
