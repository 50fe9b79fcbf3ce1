import type { AlignedCorpus } from './aligned-corpus';
import { Extractor } from './extraction';
import { frequentSlot, TargetTotals } from './frequent-phrases';
import { Occurrences } from './occurrences';
import { DISCONTINUOUS } from './orientation';
import type { PhraseIndex } from './phrase-index';
import { COUNT, LAYER, lexicalWeight, RECORD_FIELDS, SOURCE_AT, Tally, TARGET_AT, TARGET_LENGTH, TARGET_TOTAL } from './tally';

/** The trained corpus is layer 0. Pairs learned later are further layers, and pairs taken back have `sign` -1. */
export interface Layer {
  readonly index: PhraseIndex;
  readonly sign: 1 | -1;
}

interface LayerReader extends Layer {
  readonly phrase: Occurrences;
  readonly extractor: Extractor;
  readonly targetTotals: TargetTotals;
}

/** Added to each orientation's count. */
const ORIENTATION_SMOOTHING = 0.5;

/**
 * Counts and scores the translations of a source phrase over layers of corpus. Spell the phrase with `reset` and
 * `extend`, call `count`, then read each entry of `tally` whose COUNT is above zero.
 */
export class PhraseCounter {
  readonly tally = new Tally();
  readonly maxPhraseLength: number;
  /** Of the phrase spelled so far. */
  length = 0;
  private readonly readers: readonly LayerReader[];

  constructor(readonly layers: readonly Layer[]) {
    this.maxPhraseLength = layers[0].index.corpus.maxPhraseLength;
    this.readers = layers.map(({ index, sign }) => ({
      index,
      sign,
      phrase: new Occurrences(index.corpus.source),
      extractor: new Extractor(index.corpus.source, index.corpus.target, this.maxPhraseLength),
      targetTotals: new TargetTotals(index.corpus, index.targets),
    }));
  }

  reset(): void {
    this.length = 0;
    for (const reader of this.readers) reader.phrase.reset();
  }

  /** Whether the phrase, with `word` added, occurs in any layer. */
  extend(word: number): boolean {
    if (++this.length > this.maxPhraseLength) return false;
    let occurs = false;
    for (const reader of this.readers) occurs = reader.phrase.extend(word) || occurs;
    return occurs;
  }

  find(words: Iterable<number>): boolean {
    this.reset();
    for (const word of words) if (!this.extend(word)) return false;
    return this.length > 0;
  }

  /**
   * A frequent phrase gives its stored translations, up to `most` of them. `complete` finds even its rarest, in time
   * linear in its frequency.
   */
  count(complete = false, most = Infinity): Tally {
    const { tally, readers } = this;
    tally.reset(this.length);
    for (let layer = 0; layer < readers.length; layer++) {
      const { index, sign, phrase, extractor } = readers[layer];
      if (phrase.count === 0) continue;
      const slot = complete ? -1 : frequentSlot(index.sources, phrase);
      if (slot < 0) {
        tally.extract(index.corpus, extractor, phrase.low, phrase.high, layer, sign);
        continue;
      }
      const { records, recordStarts, totals } = index.sources[this.length - 1];
      const end = Math.min(recordStarts[slot + 1], recordStarts[slot] + most * RECORD_FIELDS);
      for (let at = recordStarts[slot]; at < end; at += RECORD_FIELDS) tally.merge(index.corpus, records, at, layer, sign);
      tally.total += sign * totals[slot];
    }
    return tally;
  }

  /** The corpus that the entry's SOURCE_AT and TARGET_AT point into. */
  exampleCorpus(entry: number): AlignedCorpus {
    return this.readers[this.tally.get(entry, LAYER)].index.corpus;
  }

  targetWords(entry: number): Int32Array {
    const start = this.tally.get(entry, TARGET_AT);
    return this.exampleCorpus(entry).target.tokens.subarray(start, start + this.tally.get(entry, TARGET_LENGTH));
  }

  /** How many pairs have the entry's target phrase: the denominator of p(source | target). */
  targetTotal(entry: number): number {
    const { tally, readers } = this;
    const { tokens } = this.exampleCorpus(entry).target;
    let total = tally.get(entry, TARGET_TOTAL);
    for (let layer = total > 0 ? 1 : 0; layer < readers.length; layer++) {
      total += readers[layer].sign * readers[layer].targetTotals.of(tokens, tally.get(entry, TARGET_AT), tally.get(entry, TARGET_LENGTH));
    }
    return Math.max(total, tally.get(entry, COUNT));
  }

  /** The log lexical weight of the target phrase given the source phrase. */
  directLexical(entry: number): number {
    return lexicalWeight(this.exampleCorpus(entry).target, this.tally.get(entry, TARGET_AT), this.tally.get(entry, TARGET_LENGTH));
  }

  inverseLexical(entry: number): number {
    return lexicalWeight(this.exampleCorpus(entry).source, this.tally.get(entry, SOURCE_AT), this.length);
  }

  /** `field` is BEFORE or AFTER. */
  orientationProbability(entry: number, field: number, orientation: number): number {
    const { tally } = this;
    const count = tally.get(entry, COUNT);
    const seen = orientation === DISCONTINUOUS
      ? count - tally.get(entry, field) - tally.get(entry, field + 1)
      : tally.get(entry, field + orientation);
    return (Math.max(seen, 0) + ORIENTATION_SMOOTHING) / (count + 3 * ORIENTATION_SMOOTHING);
  }
}
