// The first-order model of Blackwood, de Gispert and Byrne (2008), equations 4 and 5, with absolute discounting:
//   P(v | u) = max(f(uv) - D, 0) / f(u·) + α(u) P(v),   α(u) = D × (the different phrases after u) / f(u·)
// Phrases of several lengths follow each occurrence of u, so it is f(u·) = Σ_v f(uv), not f(u), that makes it sum to 1.
import { IntList } from '../core/memory';
import { PairIndex } from '../core/pair-index';
import { UNKNOWN } from '../corpus/vocabulary';
import { Occurrences } from '../phrases/occurrences';
import type { PhraseText } from './phrase-text';

const DISCOUNT = 0.8;

/** The numbers of the empty string, and of every string that the text lacks. */
export const EMPTY = 0;
export const UNSEEN = 1;

/** Counts strings of words in the text, and numbers those that it has been asked about. */
export class PhraseBigrams {
  private readonly occurrences: Occurrences;
  /** By string and word, the longer string is at that index of `children`. */
  private readonly steps = new PairIndex();
  private readonly children = new IntList();
  /** By string: its run of suffixes, its length, and f(u·) and α(u) once they are known. */
  private readonly lows = [0, 0];
  private readonly highs: number[];
  private readonly lengths = [0, 1];
  private readonly followers = [0, 0];
  private readonly backoffs = [1, 1];

  constructor(private readonly text: PhraseText) {
    this.occurrences = new Occurrences(text);
    this.highs = [text.suffixes.length, 0];
  }

  /** How much it has remembered. */
  get size(): number {
    return this.steps.size;
  }

  extend(string: number, word: number): number {
    if (string === UNSEEN || word === UNKNOWN) return UNSEEN;
    const step = this.steps.add(string, word);
    if (step === this.children.length) this.children.push(this.lookUp(string, word));
    return this.children.items[step];
  }

  canGrow(string: number): boolean {
    return this.lengths[string] < this.text.longest;
  }

  /** An unseen word is a phrase by itself. */
  isPhrase(string: number): boolean {
    const { phraseLengths, suffixes } = this.text;
    return string === UNSEEN || ((phraseLengths[suffixes[this.lows[string]]] >> (this.lengths[string] - 1)) & 1) === 1;
  }

  /** The log probability of `phrase` after `history`, where `both` is the two as one string. */
  score(history: number, phrase: number, both: number): number {
    if (Number.isNaN(this.backoffs[history])) this.countFollowers(history);
    const alone = Math.max(this.count(phrase), 1) / (this.text.total + 1);
    const together = both === UNSEEN ? 0 : (this.count(both) - DISCOUNT) / this.followers[history];
    return Math.log(together + this.backoffs[history] * alone);
  }

  private count(string: number): number {
    return this.highs[string] - this.lows[string];
  }

  private lookUp(string: number, word: number): number {
    const { occurrences } = this;
    [occurrences.low, occurrences.high, occurrences.length] = [this.lows[string], this.highs[string], this.lengths[string]];
    if (!occurrences.extend(word)) return UNSEEN;
    this.lows.push(occurrences.low);
    this.highs.push(occurrences.high);
    this.followers.push(0);
    this.backoffs.push(NaN);
    return this.lengths.push(occurrences.length) - 1;
  }

  private countFollowers(history: number): void {
    const { tokens, suffixes, phraseLengths } = this.text;
    let [total, different] = [0, 0];
    for (let rank = this.lows[history], previous = -1; rank < this.highs[history]; rank++) {
      const position = suffixes[rank] + this.lengths[history];
      let isNew = previous < 0;
      for (let offset = 0, bits = phraseLengths[position]; bits !== 0; offset++, bits >>= 1) {
        isNew ||= tokens[position + offset] !== tokens[previous + offset];
        total += bits & 1;
        if (isNew) different += bits & 1;
      }
      previous = position;
    }
    this.followers[history] = total;
    this.backoffs[history] = total === 0 ? 1 : (DISCOUNT * different) / total;
  }
}
