import { InputError, type Place } from '../core/errors';
import { eachString, packStrings, type PackedStrings, stringAt, stringCount } from './strings';
import { StringIndex } from './string-index';

/** Reserved ids. They have no spelling, so a user's "<s>" or "<unk>" is an ordinary word. */
export const UNKNOWN = 0;
export const SENTENCE_START = 1;
export const SENTENCE_END = 2;
export const FIRST_WORD = 3;

/** A Map holds 2^24 keys at most, and the heap gives out at about the same size. */
const MOST_WORDS = 10_000_000;

export function checkVocabularySize(size: number, place?: Place): void {
  if (size < MOST_WORDS) return;
  const limit = MOST_WORDS.toLocaleString('en');
  throw new InputError(`one language has over ${limit} different words, which is the limit; check that it is text, or use part of it`, place);
}

/** A packed Vocabulary's words, with an empty one for each reserved id. */
export function wordsById(packed: PackedStrings): string[] {
  return [...new Array<string>(FIRST_WORD).fill(''), ...eachString(packed)];
}

/** One language's words and their ids. Ids never change, so tables built earlier stay valid as it grows. */
export class Vocabulary {
  /** A packed word is here once it has been asked for. */
  private words: (string | undefined)[] = ['', '', ''];
  /** The words added since unpacking. */
  private readonly ids = new Map<string, number>();
  private packed: StringIndex | undefined;

  /** It makes no string, so that even a large model opens at once. */
  static unpack(packed: PackedStrings): Vocabulary {
    const vocabulary = new Vocabulary();
    vocabulary.packed = new StringIndex(packed);
    vocabulary.words = new Array<string | undefined>(FIRST_WORD + stringCount(packed)).fill('', 0, FIRST_WORD);
    return vocabulary;
  }

  /** One more than the highest id. */
  get size(): number {
    return this.words.length;
  }

  add(word: string): number {
    let id = this.id(word);
    if (id === UNKNOWN) {
      checkVocabularySize(this.ids.size);
      id = this.words.push(word) - 1;
      this.ids.set(word, id);
    }
    return id;
  }

  /** UNKNOWN for a word that was never added. */
  id(word: string): number {
    const index = this.packed?.find(word) ?? -1;
    return index >= 0 ? FIRST_WORD + index : this.ids.get(word) ?? UNKNOWN;
  }

  word(id: number): string {
    const { words, packed } = this;
    if (packed && words[id] === undefined && id >= 0 && id < words.length) words[id] = stringAt(packed.strings, id - FIRST_WORD);
    return words[id] as string;
  }

  pack(): PackedStrings {
    return packStrings(Array.from({ length: this.size - FIRST_WORD }, (_, index) => this.word(FIRST_WORD + index)));
  }
}
