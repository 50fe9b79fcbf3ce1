import { shared, sharedCopy } from '../core/memory';
import type { Bitext } from '../corpus/bitext';
import { eachString, type PackedStrings, packStrings, stringAt } from '../corpus/strings';
import { FIRST_WORD, Vocabulary } from '../corpus/vocabulary';

/** The source words that are all letters, in lower case and sorted, so that those with one stem stand together. */
export interface Spellings {
  readonly forms: PackedStrings;
  readonly ids: Int32Array;
  /** By source word id: the target word that is spelled the same, or UNKNOWN. */
  readonly twins: Int32Array;
}

const SHORTEST_STEM = 4;
const LONGEST_ENDING = 3;
const SHORTEST_PART = 3;
/** Such as the s of Arbeitszeit. */
const LONGEST_JOINT = 2;
/** Of the words with one stem, no more than this many are looked at on each side. */
const NEIGHBOURS = 12;

export const LETTERS = /^[\p{L}\p{M}]+$/u;

export function sortSpellings({ source, target }: Bitext): Spellings {
  const words = [...eachString(source.words)];
  const targets = Vocabulary.unpack(target.words);
  const twins = shared(Int32Array, FIRST_WORD + words.length);
  words.forEach((word, index) => (twins[FIRST_WORD + index] = targets.id(word)));
  const entries = words
    .flatMap((word, index) => (word.length >= SHORTEST_PART && LETTERS.test(word) ? [{ form: word.toLowerCase(), id: FIRST_WORD + index }] : []))
    .sort((a, b) => (a.form < b.form ? -1 : a.form > b.form ? 1 : 0));
  return { forms: packStrings(entries.map(({ form }) => form)), ids: sharedCopy(Int32Array, entries.map(({ id }) => id)), twins };
}

/** Finds known words that can stand in for a new one. It knows no language: only spelling and frequency. */
export class Relatives {
  constructor(private readonly spellings: Spellings, private readonly frequency: (word: number) => number) {}

  /** The words that differ from `form` in a short ending alone: nearest first, then commonest. */
  inflections(form: string): number[] {
    const { forms, ids } = this.spellings;
    const place = this.placeOf(form);
    const found: { id: number; distance: number }[] = [];
    for (let at = Math.max(0, place - NEIGHBOURS); at < Math.min(ids.length, place + NEIGHBOURS); at++) {
      const other = stringAt(forms, at);
      let stem = 0;
      while (stem < form.length && form[stem] === other[stem]) stem++;
      const endings = [form.length - stem, other.length - stem];
      if (stem < SHORTEST_STEM || Math.max(...endings) > Math.min(LONGEST_ENDING, stem / 2) || this.frequency(ids[at]) === 0) continue;
      found.push({ id: ids[at], distance: endings[0] + endings[1] });
    }
    return found.sort((a, b) => a.distance - b.distance || this.frequency(b.id) - this.frequency(a.id)).map(({ id }) => id);
  }

  /** The two words that `form` is a compound of, by the product of their frequencies (Koehn and Knight 2003). */
  parts(form: string): [number, number] | undefined {
    let [best, bestProduct]: [[number, number] | undefined, number] = [undefined, 0];
    for (let cut = SHORTEST_PART; cut <= form.length - SHORTEST_STEM; cut++) {
      const head = this.commonest(form.slice(cut));
      for (let joint = 0; head >= 0 && joint <= LONGEST_JOINT && cut - joint >= SHORTEST_PART + Math.sign(joint); joint++) {
        const modifier = this.commonest(form.slice(0, cut - joint));
        const product = modifier < 0 ? 0 : this.frequency(modifier) * this.frequency(head);
        if (product > bestProduct) [best, bestProduct] = [[modifier, head], product];
      }
    }
    return best;
  }

  /** Of the words spelled so in any case; or -1. */
  private commonest(form: string): number {
    const { forms, ids } = this.spellings;
    let best = -1;
    for (let at = this.placeOf(form); at < ids.length && stringAt(forms, at) === form; at++) {
      if (best < 0 || this.frequency(ids[at]) > this.frequency(best)) best = ids[at];
    }
    return best;
  }

  private placeOf(form: string): number {
    let [low, high] = [0, this.spellings.ids.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (stringAt(this.spellings.forms, middle) < form) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
