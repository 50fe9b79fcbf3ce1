import { linkSource, linkTarget } from '../corpus/links';
import { NOT_COPIED } from '../lattice/lattice';
import type { Options } from '../search/options';
import { FREE } from '../search/source-sentence';
import type { Word } from './paths';

/** A shorter stem or part of a compound is shared by chance. */
const SHORTEST_SHARED = 4;

/** How a word stands to a source word. */
export const UNRELATED = 0;
const RELATED = 1;
const LINKED = 2;

export interface Speller {
  /** Of a word id, or of ~position for a copy. */
  form(symbol: number): string;
  folded(symbol: number): string;
}

/** What a typed word is compared by: itself in lower case, or the position of the protected token that it is. */
export function protectedKey(position: number): string {
  return `\0${position}`;
}

/** One sentence's options, by what they spell. */
export class OptionWords {
  /** Beside the options' words. */
  readonly keys: string[] = [];
  readonly folded: string[] = [];
  readonly byFirstKey = new Map<string, number[]>();
  /** By source position: the words that an option links to it, in lower case, each with its own spelling. */
  readonly translations: Map<string, string>[];
  private readonly relations = new Map<string, Uint8Array>();

  /** `usable` tells the options that a typed text may match. */
  constructor(private readonly options: Options, private readonly speller: Speller, usable: (option: number) => boolean) {
    const { words, copies, wordStarts, linkStarts, links, sentence: { protection } } = options;
    const foldedBySymbol = new Map<number, string>();
    for (let at = 0; at < words.length; at++) {
      const copy = copies.items[at];
      const symbol = copy === NOT_COPIED ? words.items[at] : ~copy;
      if (!foldedBySymbol.has(symbol)) foldedBySymbol.set(symbol, speller.folded(symbol));
      this.folded.push(foldedBySymbol.get(symbol) as string);
      this.keys.push(copy !== NOT_COPIED && protection[copy] !== FREE ? protectedKey(copy) : this.folded[at]);
    }
    this.translations = Array.from(protection, (_, position) => new Map([[speller.folded(~position), speller.form(~position)]]));
    for (let option = 0; option < options.count; option++) {
      const first = wordStarts.items[option];
      if (!usable(option) || first === wordStarts.items[option + 1]) continue;
      const alike = this.byFirstKey.get(this.keys[first]);
      if (alike) alike.push(option);
      else this.byFirstKey.set(this.keys[first], [option]);
      for (let entry = linkStarts.items[option]; entry < linkStarts.items[option + 1]; entry++) {
        const [known, at] = [this.translations[linkSource(links.items[entry])], first + linkTarget(links.items[entry])];
        if (!known.has(this.folded[at])) known.set(this.folded[at], this.wordAt(at).form);
      }
    }
  }

  wordAt(at: number): Word {
    const [id, copy] = [this.options.words.items[at], this.options.copies.items[at]];
    return { id, copy, form: this.speller.form(copy === NOT_COPIED ? id : ~copy) };
  }

  /** How many of an option's words agree with `keys` from `from` on. */
  agreement(option: number, keys: readonly string[], from: number): number {
    const [first, end] = [this.options.wordStarts.items[option], this.options.wordStarts.items[option + 1]];
    let count = 0;
    while (first + count < end && this.keys[first + count] === keys[from + count]) count++;
    return count;
  }

  /** For each source position, whether a word in lower case is among its translations, or looks like one of them. */
  relationsOf(word: string): Uint8Array {
    let found = this.relations.get(word);
    if (found) return found;
    found = Uint8Array.from(this.translations, (known) => {
      if (known.has(word)) return LINKED;
      if (word.length >= SHORTEST_SHARED) for (const other of known.keys()) if (looksLike(word, other)) return RELATED;
      return UNRELATED;
    });
    this.relations.set(word, found);
    return found;
  }
}

function looksLike(word: string, other: string): boolean {
  if (other.length < SHORTEST_SHARED) return false;
  return word.includes(other.slice(0, Math.max(SHORTEST_SHARED, other.length - 3))) || (word.length > SHORTEST_SHARED && other.includes(word));
}
