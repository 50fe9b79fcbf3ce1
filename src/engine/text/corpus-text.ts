import type { Side } from '../corpus/bitext';
import { RowsBuilder } from '../corpus/rows';
import { eachString, type PackedStrings } from '../corpus/strings';
import { Vocabulary } from '../corpus/vocabulary';
import { TextCodec } from './codec';

export interface TextOptions {
  language: string;
  /** Split on white space only; no case change, masking or splitting. */
  tokenized: boolean;
}

export type TextHabits = TextOptions;

export function encodeCorpus(segments: PackedStrings, options: TextOptions): { side: Side; habits: TextHabits } {
  const habits = { ...options };
  const codec = new TextCodec(habits);
  const vocabulary = new Vocabulary();
  const rows = new RowsBuilder();
  for (const text of eachString(segments)) rows.add(codec.tokens(text).map((token) => vocabulary.add(token.form)));
  return { side: { sentences: rows.build(), words: vocabulary.pack(), vocabularySize: vocabulary.size }, habits };
}
