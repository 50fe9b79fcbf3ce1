import { eachString, packStrings, type PackedStrings } from './strings';

/** Reserved ids. They have no spelling, so a user's "<s>" or "<unk>" is an ordinary word. */
export const UNKNOWN = 0;
export const SENTENCE_START = 1;
export const SENTENCE_END = 2;
export const FIRST_WORD = 3;

/** One language's words and their ids. Ids never change, so tables built earlier stay valid as it grows. */
export class Vocabulary {
  private readonly words: string[] = ['', '', ''];
  private readonly ids = new Map<string, number>();

  static unpack(packed: PackedStrings): Vocabulary {
    const vocabulary = new Vocabulary();
    for (const word of eachString(packed)) vocabulary.add(word);
    return vocabulary;
  }

  /** One more than the highest id. */
  get size(): number {
    return this.words.length;
  }

  add(word: string): number {
    let id = this.ids.get(word);
    if (id === undefined) {
      id = this.words.push(word) - 1;
      this.ids.set(word, id);
    }
    return id;
  }

  /** UNKNOWN for a word that was never added. */
  id(word: string): number {
    return this.ids.get(word) ?? UNKNOWN;
  }

  word(id: number): string {
    return this.words[id];
  }

  pack(): PackedStrings {
    return packStrings(this.words.slice(FIRST_WORD));
  }
}
