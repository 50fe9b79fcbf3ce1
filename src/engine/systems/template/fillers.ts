import { EMPTY_WORD } from '../../phrases/link-counts';
import { classOf, type WordClasses } from '../word/classes';
import type { LinkLexicon } from '../word/lexicon';

/** A target word for one place of a template. */
export interface Filler {
  readonly word: number;
  /** The mean of p(word | source word) over the source words linked to the place, as a log. */
  readonly direct: number;
}

/** For each place. */
const MOST_FILLERS = 3;
/** Stands in for the count of two words that were never linked. */
const UNSEEN_COUNT = 0.1;

/** Finds the words of a class that may translate given words of one sentence. A set of positions is a start and a bit mask from there. */
export class Fillers {
  /** By position: the words linked to it in the corpus, with their counts. */
  readonly translations: readonly Map<number, number>[];
  /** By the first position of a set: the answers so far, under its mask and the class. */
  private readonly known: Map<number, Filler[]>[];

  constructor(private readonly words: Int32Array, private readonly lexicon: LinkLexicon, private readonly classes: WordClasses) {
    this.translations = Array.from(words, (word) => lexicon.translations(word));
    this.known = Array.from(words, () => new Map());
  }

  /** Best first. `mask` is not 0. */
  of(targetClass: number, start: number, mask: number): Filler[] {
    const skipped = 31 - Math.clz32(mask & -mask);
    const key = (mask >>> skipped) * this.classes.count + targetClass;
    let fillers = this.known[start + skipped].get(key);
    if (!fillers) this.known[start + skipped].set(key, (fillers = this.find(targetClass, start, mask)));
    return fillers;
  }

  /** p(the source word at `position` | target word), which may be EMPTY_WORD. */
  inverse(position: number, target: number): number {
    return this.lexicon.inverse(this.translations[position].get(target) ?? UNSEEN_COUNT, target);
  }

  private find(targetClass: number, start: number, mask: number): Filler[] {
    const sums = new Map<number, number>();
    let linked = 0;
    for (let position = start, rest = mask; rest !== 0; position++, rest >>>= 1) {
      if ((rest & 1) === 0) continue;
      linked++;
      for (const [word, count] of this.translations[position]) {
        if (word === EMPTY_WORD || classOf(this.classes.target, word) !== targetClass) continue;
        sums.set(word, (sums.get(word) ?? 0) + this.lexicon.direct(count, this.words[position]));
      }
    }
    const fillers = Array.from(sums, ([word, sum]) => ({ word, direct: Math.log(sum / linked) }));
    return fillers.sort((a, b) => b.direct - a.direct).slice(0, MOST_FILLERS);
  }
}

/** By class: the words that most often translate nothing, best first. */
export function unlinkedFillers(lexicon: LinkLexicon, classes: WordClasses): Filler[][] {
  const byClass = Array.from({ length: classes.count }, (): Filler[] => []);
  for (const [word, count] of lexicon.unlinkedTargets()) {
    const fillers = byClass[classOf(classes.target, word)];
    if (fillers.length < MOST_FILLERS) fillers.push({ word, direct: Math.log(lexicon.direct(count, EMPTY_WORD)) });
  }
  return byClass;
}
