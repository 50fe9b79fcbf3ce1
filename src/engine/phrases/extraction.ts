import { type CorpusSide, NO_HIGH, NO_LOW } from './aligned-corpus';

/**
 * Finds the phrases that pair with one occurrence of a phrase: those joined to it by at least one link, with no
 * link leaving either. They are a linked core widened over unlinked neighbours, so four positions describe them
 * all: a partner starts anywhere from `firstStart` to `lastStart` and ends anywhere from `firstEnd` to `lastEnd`,
 * as long as it is no longer than `maxLength`. The rule is symmetric, so either side may be `from`.
 */
export class Extractor {
  firstStart = 0;
  lastStart = 0;
  firstEnd = 0;
  lastEnd = 0;

  constructor(private readonly from: CorpusSide, private readonly to: CorpusSide, readonly maxLength: number) {}

  /** Whether the phrase from `start` up to `end` has any partner. */
  project(start: number, end: number): boolean {
    const outward = this.from.reach;
    const back = this.to.reach;
    let low = NO_LOW;
    let high = NO_HIGH;
    for (let at = start; at < end; at++) {
      low = Math.min(low, outward[2 * at]);
      high = Math.max(high, outward[2 * at + 1]);
    }
    if (high === NO_HIGH || high - low >= this.maxLength) return false;
    for (let at = low; at <= high; at++) if (back[2 * at] < start || back[2 * at + 1] >= end) return false;
    this.lastStart = this.firstStart = low;
    this.lastEnd = this.firstEnd = high + 1;
    while (high + 1 - this.firstStart < this.maxLength && back[2 * this.firstStart - 1] === NO_HIGH) this.firstStart--;
    while (this.lastEnd - low < this.maxLength && back[2 * this.lastEnd + 1] === NO_HIGH) this.lastEnd++;
    return true;
  }

  /** The last end of a partner that starts at `start`. */
  lastEndFrom(start: number): number {
    return Math.min(this.lastEnd, start + this.maxLength);
  }

  /** How many pairs are extracted from the phrase of `length` words at `from.suffixes` from `low` up to `high`. */
  countPairs(low: number, high: number, length: number): number {
    const { suffixes } = this.from;
    let total = 0;
    for (let rank = low; rank < high; rank++) {
      if (!this.project(suffixes[rank], suffixes[rank] + length)) continue;
      for (let start = this.firstStart; start <= this.lastStart; start++) total += this.lastEndFrom(start) - this.firstEnd + 1;
    }
    return total;
  }
}
