import { BOUNDARY, type CorpusSide } from './aligned-corpus';

type IndexedText = Pick<CorpusSide, 'tokens' | 'suffixes'> & Partial<Pick<CorpusSide, 'wordRanks'>>;

/** The occurrences of a phrase: `side.suffixes` from `low` up to `high`. It is narrowed a word at a time. */
export class Occurrences {
  low = 0;
  high = 0;
  length = 0;

  constructor(readonly side: IndexedText) {
    this.reset();
  }

  get count(): number {
    return this.high - this.low;
  }

  /** Back to the empty phrase, which occurs everywhere. */
  reset(): void {
    this.low = 0;
    this.high = this.side.suffixes.length;
    this.length = 0;
  }

  /** Whether the phrase still occurs with `word` added. It may not grow beyond the corpus's `maxPhraseLength`. */
  extend(word: number): boolean {
    const { wordRanks } = this.side;
    if (this.length === 0 && wordRanks !== undefined && word >= 0 && word + 1 < wordRanks.length) {
      this.low = wordRanks[word];
      this.high = wordRanks[word + 1];
    } else {
      this.low = this.firstAtLeast(word, this.low, this.high);
      this.high = this.endOfRun(word);
    }
    this.length++;
    return this.high > this.low;
  }

  find(words: ArrayLike<number>, start = 0, end = words.length): boolean {
    this.reset();
    for (let at = start; at < end; at++) if (!this.extend(words[at])) return false;
    return true;
  }

  /** Most runs are short, so the step doubles from the run's start before it is halved. */
  private endOfRun(word: number): number {
    const { tokens, suffixes } = this.side;
    let low = this.low;
    let step = 1;
    for (; low + step <= this.high && tokens[suffixes[low + step - 1] + this.length] === word; step *= 2) low += step;
    return this.firstAtLeast(word + 1, low, Math.min(low + step - 1, this.high));
  }

  private firstAtLeast(word: number, from: number, to: number): number {
    const { tokens, suffixes } = this.side;
    const { length } = this;
    let low = from;
    let high = to;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (tokens[suffixes[middle] + length] < word) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Visits each phrase of `length` words that occurs at least `minimum` times, in sorted order. */
export function eachPhrase(side: CorpusSide, length: number, minimum: number, visit: (low: number, high: number) => void): void {
  const { tokens, suffixes } = side;
  const same = (first: number, second: number): boolean => {
    for (let offset = 0; offset < length; offset++) {
      if (tokens[first + offset] !== tokens[second + offset] || tokens[first + offset] === BOUNDARY) return false;
    }
    return true;
  };
  for (let low = 0, high: number; low < suffixes.length; low = Math.max(high, low + 1)) {
    high = low;
    while (high < suffixes.length && same(suffixes[low], suffixes[high])) high++;
    if (high - low >= minimum) visit(low, high);
  }
}
