import { BOUNDARY, type CorpusSide } from './aligned-corpus';

/** The occurrences of a phrase: `side.suffixes` from `low` up to `high`. It is narrowed a word at a time. */
export class Occurrences {
  low = 0;
  high = 0;
  length = 0;

  constructor(readonly side: CorpusSide) {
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
    this.low = this.firstAtLeast(word, this.low);
    this.high = this.firstAtLeast(word + 1, this.low);
    this.length++;
    return this.high > this.low;
  }

  find(words: ArrayLike<number>, start = 0, end = words.length): boolean {
    this.reset();
    for (let at = start; at < end; at++) if (!this.extend(words[at])) return false;
    return true;
  }

  private firstAtLeast(word: number, from: number): number {
    const { tokens, suffixes } = this.side;
    const { length } = this;
    let low = from;
    let high = this.high;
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
