import { shared } from '../core/memory';
import { hashPair, PairIndex } from '../core/pair-index';
import { BLEU_WIDTH, bleuScore, type BleuReferences } from '../metrics/bleu';

/** Every distinct candidate seen so far for each tuning sentence, reduced to its features and BLEU statistics. */
export class CandidatePool {
  constructor(private packed: PackedPool) {}

  static empty(sentenceCount: number, featureCount: number): CandidatePool {
    return new CandidatePool(allocate(sentenceCount, featureCount, 0));
  }

  get sentenceCount(): number {
    return this.packed.starts.length - 1;
  }

  get size(): number {
    return this.packed.starts[this.sentenceCount];
  }

  /** The arrays themselves, not copies. They never change: `add` makes new ones. */
  pack(): PackedPool {
    return this.packed;
  }

  /** Corpus BLEU, in percent, of the candidates that `weights` rank first. */
  bleu(weights: ArrayLike<number>): number {
    return bleuScore(this.bestStatistics(Float64Array.from(weights)));
  }

  /** The summed BLEU statistics of the candidates that `weights` rank first; the earlier wins a tie. */
  bestStatistics(weights: Float64Array): Float64Array {
    const pool = this.packed;
    const sum = new Float64Array(BLEU_WIDTH);
    for (let sentence = 0; sentence < this.sentenceCount; sentence++) {
      const best = bestCandidate(pool, sentence, weights);
      if (best >= 0) addStatistics(sum, pool, best, 1);
    }
    return sum;
  }

  /** Merges one list for each sentence and returns how many candidates were new. */
  add(lists: readonly (readonly Candidate[])[], references: readonly BleuReferences[]): number {
    const old = this.packed;
    const seen = new PairIndex();
    const fresh = lists.map((list, sentence) => freshCandidates(old, sentence, list, seen));
    const added = fresh.reduce((sum, list) => sum + list.length, 0);
    if (added === 0) return 0;
    const pool = allocate(this.sentenceCount, old.featureCount, this.size + added);
    let next = 0;
    fresh.forEach((list, sentence) => {
      next = copyCandidates(old, old.starts[sentence], old.starts[sentence + 1], pool, next);
      for (const { candidate, wordKey, featureKey } of list) {
        pool.features.set(candidate.features, next * pool.featureCount);
        references[sentence].statistics(candidate.words, pool.statistics, next * BLEU_WIDTH);
        pool.keys[2 * next] = wordKey;
        pool.keys[2 * next++ + 1] = featureKey;
      }
      pool.starts[sentence + 1] = next;
    });
    this.packed = pool;
    return added;
  }
}

export interface Candidate {
  /** Equal ids mean equal words. */
  readonly words: ArrayLike<number>;
  readonly features: ArrayLike<number>;
}

/** Sentence `s` owns the candidates from `starts[s]` up to `starts[s + 1]`; the other arrays have a row for each. */
export interface PackedPool {
  readonly version: 1;
  readonly featureCount: number;
  readonly starts: Int32Array;
  readonly features: Float32Array;
  readonly statistics: Int32Array;
  /** A hash of the words and a hash of the features, by which duplicates are known. */
  readonly keys: Int32Array;
}

export function modelScore({ features, featureCount }: PackedPool, candidate: number, weights: Float64Array): number {
  const row = candidate * featureCount;
  // Two sums, so that an addition need not wait for the one before.
  let even = featureCount & 1 ? weights[featureCount - 1] * features[row + featureCount - 1] : 0;
  let odd = 0;
  for (let k = 1; k < featureCount; k += 2) {
    even += weights[k - 1] * features[row + k - 1];
    odd += weights[k] * features[row + k];
  }
  return even + odd;
}

export function addStatistics(sum: Float64Array, { statistics }: PackedPool, candidate: number, times: number): void {
  for (let i = 0; i < BLEU_WIDTH; i++) sum[i] += times * statistics[candidate * BLEU_WIDTH + i];
}

/** -1 when the sentence has no candidate. */
function bestCandidate(pool: PackedPool, sentence: number, weights: Float64Array): number {
  let best = -1;
  let bestScore = -Infinity;
  for (let candidate = pool.starts[sentence], end = pool.starts[sentence + 1]; candidate < end; candidate++) {
    const score = modelScore(pool, candidate, weights);
    if (score > bestScore) {
      best = candidate;
      bestScore = score;
    }
  }
  return best;
}

function allocate(sentenceCount: number, featureCount: number, size: number): PackedPool {
  return {
    version: 1,
    featureCount,
    starts: shared(Int32Array, sentenceCount + 1),
    features: shared(Float32Array, size * featureCount),
    statistics: shared(Int32Array, size * BLEU_WIDTH),
    keys: shared(Int32Array, size * 2),
  };
}

/** Returns the first free row after the copies. */
function copyCandidates(from: PackedPool, start: number, end: number, to: PackedPool, row: number): number {
  to.features.set(from.features.subarray(start * from.featureCount, end * from.featureCount), row * from.featureCount);
  to.statistics.set(from.statistics.subarray(start * BLEU_WIDTH, end * BLEU_WIDTH), row * BLEU_WIDTH);
  to.keys.set(from.keys.subarray(2 * start, 2 * end), 2 * row);
  return row + end - start;
}

interface KeyedCandidate {
  readonly candidate: Candidate;
  readonly wordKey: number;
  readonly featureKey: number;
}

/** Leaves out duplicates, and candidates with a feature that is not finite, which no weights could rank. */
function freshCandidates(pool: PackedPool, sentence: number, list: readonly Candidate[], seen: PairIndex): KeyedCandidate[] {
  seen.clear();
  for (let row = pool.starts[sentence]; row < pool.starts[sentence + 1]; row++) {
    seen.add(pool.keys[2 * row], pool.keys[2 * row + 1]);
  }
  const rounded = new Float32Array(pool.featureCount);
  const bits = new Int32Array(rounded.buffer);
  const fresh: KeyedCandidate[] = [];
  for (const candidate of list) {
    if (candidate.features.length !== pool.featureCount) {
      throw new RangeError(`A candidate has ${candidate.features.length} features for ${pool.featureCount} weights.`);
    }
    rounded.set(candidate.features);
    if (!allFinite(rounded)) continue;
    const wordKey = hashAll(candidate.words);
    const featureKey = hashAll(bits);
    if (seen.size === seen.add(wordKey, featureKey)) fresh.push({ candidate, wordKey, featureKey });
  }
  return fresh;
}

function allFinite(values: Float32Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

function hashAll(values: ArrayLike<number>): number {
  let hash = values.length;
  for (let i = 0; i < values.length; i++) hash = hashPair(hash, values[i]);
  return hash;
}
