import { Vocabulary } from '../../engine/corpus/vocabulary';
import { TextCodec } from '../../engine/text/codec';
import type { LanguageData } from '../store/model-data';

/** One language of a model: how its text becomes tokens, and its tokens ids. */
export class Language {
  readonly vocabulary: Vocabulary;
  readonly codec: TextCodec;

  constructor({ words, habits }: LanguageData) {
    this.vocabulary = Vocabulary.unpack(words);
    this.codec = new TextCodec(habits);
  }

  /** New words are UNKNOWN. */
  ids(text: string): Int32Array {
    return Int32Array.from(this.codec.tokens(text), ({ form }) => this.vocabulary.id(form));
  }

  /** New words join the vocabulary. */
  learnIds(text: string): Int32Array {
    return Int32Array.from(this.codec.tokens(text), ({ form }) => this.vocabulary.add(form));
  }
}
