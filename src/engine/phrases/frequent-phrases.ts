// Extracting a frequent phrase on demand would be slow, so its counts are taken once, at training time.
import { IntList } from '../core/memory';
import { findSorted } from '../core/sorted';
import type { Task } from '../core/tasks';
import type { AlignedCorpus, CorpusSide } from './aligned-corpus';
import { Extractor } from './extraction';
import { eachPhrase, Occurrences } from './occurrences';
import { COUNT, lexicalWeight, RECORD_FIELDS, SOURCE_AT, Tally, TARGET_AT, TARGET_LENGTH, TARGET_TOTAL } from './tally';

/** The frequent phrases of one side and one length, in sorted order. */
export interface FrequentPhrases {
  /** A phrase is known by the rank of its first occurrence in the suffix array. */
  readonly ranks: Int32Array;
  /** How many pairs are extracted with it. */
  readonly totals: Int32Array;
}

export interface FrequentSources extends FrequentPhrases {
  /** A phrase's translations, commonest first: `records` from its entry here up to the next, laid out as in a Tally. */
  readonly recordStarts: Int32Array;
  readonly records: Int32Array;
}

/** Rarer translations of a frequent phrase never reach the search; a full look-up still finds them. */
const STORED_TRANSLATIONS = 40;

/** The number of occurrences that makes a phrase frequent. It grows slowly, to keep large indexes small. */
export function frequencyThreshold(side: CorpusSide): number {
  return Math.max(8, Math.round(Math.sqrt(side.tokens.length) / 100));
}

/** Where `phrase` stands in `frequent`, which is indexed by length - 1; or -1 for a rare phrase. */
export function frequentSlot(frequent: readonly FrequentPhrases[], phrase: Occurrences): number {
  const { ranks } = frequent[phrase.length - 1];
  return findSorted(ranks, 0, ranks.length, phrase.low);
}

export function countFrequentTargets(corpus: AlignedCorpus): FrequentPhrases[] {
  const extractor = new Extractor(corpus.target, corpus.source, corpus.maxPhraseLength);
  return Array.from({ length: corpus.maxPhraseLength }, (_, shorter) => {
    const ranks = new IntList();
    const totals = new IntList();
    eachPhrase(corpus.target, shorter + 1, frequencyThreshold(corpus.target), (low, high) => {
      ranks.push(low);
      totals.push(extractor.countPairs(low, high, shorter + 1));
    });
    return { ranks: ranks.toShared(), totals: totals.toShared() };
  });
}

/** Gives the number of pairs that have a target phrase. */
export class TargetTotals {
  private readonly phrase: Occurrences;
  private readonly extractor: Extractor;

  constructor(corpus: AlignedCorpus, private readonly frequent: readonly FrequentPhrases[]) {
    this.phrase = new Occurrences(corpus.target);
    this.extractor = new Extractor(corpus.target, corpus.source, corpus.maxPhraseLength);
  }

  of(tokens: ArrayLike<number>, start: number, length: number): number {
    const { phrase } = this;
    if (!phrase.find(tokens, start, start + length)) return 0;
    const slot = frequentSlot(this.frequent, phrase);
    return slot >= 0 ? this.frequent[length - 1].totals[slot] : this.extractor.countPairs(phrase.low, phrase.high, length);
  }
}

export interface FrequentSourcesInput {
  readonly corpus: AlignedCorpus;
  readonly targets: readonly FrequentPhrases[];
  readonly length: number;
}

export const frequentSourcesTask: Task<FrequentSourcesInput, FrequentSources> = {
  name: 'frequent-sources',
  run: countFrequentSources,
};

export function countFrequentSources({ corpus, targets, length }: FrequentSourcesInput): FrequentSources {
  const extractor = new Extractor(corpus.source, corpus.target, corpus.maxPhraseLength);
  const targetTotals = new TargetTotals(corpus, targets);
  const tally = new Tally();
  const [ranks, totals, recordStarts, records] = [new IntList(), new IntList(), new IntList(), new IntList()];
  recordStarts.push(0);
  eachPhrase(corpus.source, length, frequencyThreshold(corpus.source), (low, high) => {
    tally.reset(length);
    tally.extract(corpus, extractor, low, high, 0, 1);
    for (const entry of commonest(tally, corpus)) {
      const total = targetTotals.of(corpus.target.tokens, tally.get(entry, TARGET_AT), tally.get(entry, TARGET_LENGTH));
      tally.set(entry, TARGET_TOTAL, total);
      for (let field = 0; field < RECORD_FIELDS; field++) records.push(tally.get(entry, field));
    }
    ranks.push(low);
    totals.push(tally.total);
    recordStarts.push(records.length);
  });
  return { ranks: ranks.toShared(), totals: totals.toShared(), recordStarts: recordStarts.toShared(), records: records.toShared() };
}

/** Equal counts are told apart by their lexical weights. */
function commonest(tally: Tally, { source, target }: AlignedCorpus): number[] {
  const entries = Array.from({ length: tally.size }, (_, entry) => entry);
  const lexical = entries.map((entry) =>
    lexicalWeight(source, tally.get(entry, SOURCE_AT), tally.sourceLength) +
    lexicalWeight(target, tally.get(entry, TARGET_AT), tally.get(entry, TARGET_LENGTH)));
  return entries.sort((a, b) => tally.get(b, COUNT) - tally.get(a, COUNT) || lexical[b] - lexical[a]).slice(0, STORED_TRANSLATIONS);
}
