import { grown } from '../core/memory';
import { PairIndex } from '../core/pair-index';
import type { AlignedCorpus, CorpusSide } from './aligned-corpus';
import type { Extractor } from './extraction';
import { DISCONTINUOUS, orientationAfter, orientationBefore } from './orientation';

/** The fields of a phrase pair's record. The first RECORD_FIELDS are what the index stores for frequent phrases. */
export const COUNT = 0;
/** Monotone, then swap; the rest of COUNT is discontinuous. BEFORE is the orientation to the preceding target word. */
export const BEFORE = 1;
export const AFTER = 3;
/** Where one example of the pair stands; it gives the words, inner links and lexical weights. */
export const SOURCE_AT = 5;
export const TARGET_AT = 6;
export const TARGET_LENGTH = 7;
/** How many pairs have this target phrase. */
export const TARGET_TOTAL = 8;
export const RECORD_FIELDS = 9;
/** Which of a table's corpora holds the example. */
export const LAYER = 9;
const VOTES = 10;
const FIELDS = 11;

/** Counts the translations of one source phrase. Reused from phrase to phrase, so that it allocates nothing. */
export class Tally {
  /** The number of different translations. */
  size = 0;
  /** How many pairs have this source phrase. */
  total = 0;
  sourceLength = 0;
  private records = new Int32Array(64 * FIELDS);
  /** The summed lexical weights of each example, which tell inner alignments apart. */
  private signatures = new Float64Array(64);
  /** A trie of the target phrases, and the entry + 1 of each node that ends one. */
  private readonly prefixes = new PairIndex();
  private entries = new Int32Array(256);

  reset(sourceLength: number): void {
    this.entries.fill(0, 0, this.prefixes.size);
    this.prefixes.clear();
    this.size = this.total = 0;
    this.sourceLength = sourceLength;
  }

  get(entry: number, field: number): number {
    return this.records[entry * FIELDS + field];
  }

  set(entry: number, field: number, value: number): void {
    this.records[entry * FIELDS + field] = value;
  }

  /** Extracts from the occurrences at `corpus.source.suffixes` from `low` up to `high`; `sign` -1 takes them away. */
  extract(corpus: AlignedCorpus, extractor: Extractor, low: number, high: number, layer: number, sign: number): void {
    for (let rank = low; rank < high; rank++) {
      const sourceAt = corpus.source.suffixes[rank];
      const sourceEnd = sourceAt + this.sourceLength;
      if (!extractor.project(sourceAt, sourceEnd)) continue;
      const sourceWeight = lexicalWeight(corpus.source, sourceAt, this.sourceLength);
      for (let start = extractor.firstStart; start <= extractor.lastStart; start++) {
        const before = orientationBefore(corpus, sourceAt, sourceEnd, start);
        for (let end = extractor.firstEnd; end <= extractor.lastEndFrom(start); end++) {
          const entry = this.entryOf(corpus.target.tokens, start, end);
          const after = orientationAfter(corpus, sourceAt, sourceEnd, end);
          const at = entry * FIELDS;
          this.records[at + COUNT] += sign;
          if (before !== DISCONTINUOUS) this.records[at + BEFORE + before] += sign;
          if (after !== DISCONTINUOUS) this.records[at + AFTER + after] += sign;
          this.total += sign;
          if (sign > 0) this.vote(entry, sourceWeight + lexicalWeight(corpus.target, start, end - start), layer, sourceAt, start);
        }
      }
    }
  }

  /** Adds a stored record, which starts at `records[from]`. */
  merge(corpus: AlignedCorpus, records: Int32Array, from: number, layer: number, sign: number): void {
    const targetAt = records[from + TARGET_AT];
    const entry = this.entryOf(corpus.target.tokens, targetAt, targetAt + records[from + TARGET_LENGTH]);
    const at = entry * FIELDS;
    for (let field = COUNT; field < SOURCE_AT; field++) this.records[at + field] += sign * records[from + field];
    if (sign < 0 || this.records[at + VOTES] >= records[from + COUNT]) return;
    this.records[at + VOTES] = records[from + COUNT];
    this.signatures[entry] = NaN;
    this.setExample(entry, layer, records[from + SOURCE_AT], targetAt);
    if (layer === 0) this.records[at + TARGET_TOTAL] = records[from + TARGET_TOTAL];
  }

  /** A running majority vote (Boyer and Moore) keeps an example of the commonest inner alignment. */
  private vote(entry: number, signature: number, layer: number, sourceAt: number, targetAt: number): void {
    const votesAt = entry * FIELDS + VOTES;
    if (this.records[votesAt] === 0) {
      this.signatures[entry] = signature;
      this.setExample(entry, layer, sourceAt, targetAt);
    }
    this.records[votesAt] += this.signatures[entry] === signature ? 1 : -1;
  }

  private setExample(entry: number, layer: number, sourceAt: number, targetAt: number): void {
    this.set(entry, LAYER, layer);
    this.set(entry, SOURCE_AT, sourceAt);
    this.set(entry, TARGET_AT, targetAt);
  }

  private entryOf(tokens: Int32Array, start: number, end: number): number {
    let node = -1;
    for (let at = start; at < end; at++) node = this.prefixes.add(node, tokens[at]);
    if (this.prefixes.size > this.entries.length) this.entries = grown(this.entries, this.prefixes.size);
    if (this.entries[node] === 0) {
      if (this.size === this.signatures.length) {
        this.signatures = grown(this.signatures, this.size + 1);
        this.records = grown(this.records, this.signatures.length * FIELDS);
      }
      for (let field = 0; field < FIELDS; field++) this.set(this.size, field, 0);
      this.set(this.size, TARGET_LENGTH, end - start);
      this.entries[node] = ++this.size;
    }
    return this.entries[node] - 1;
  }
}

/** The log lexical weight of the phrase at `start`, given its partner. */
export function lexicalWeight({ lexical }: CorpusSide, start: number, length: number): number {
  let sum = 0;
  for (let at = start; at < start + length; at++) sum += lexical[at];
  return sum;
}
