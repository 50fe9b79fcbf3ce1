import { hashPair } from '../core/pair-index';

/** Scores a word from an explicit state, and leaves the state that follows it in `next`. */
export interface LanguageModel {
  /** The state at the start of a sentence. */
  readonly start: number;
  readonly next: number;
  /** The natural logarithm of p(word | state). Any id may be given; those never seen score as unknown. */
  score(state: number, word: number): number;
}

/** The state that remembers no word. */
export const NO_CONTEXT = 0;

const CACHE_SLOTS = 1 << 15;

/** A search asks the same few questions over and over, so the latest answers are kept. */
export abstract class CachedModel implements LanguageModel {
  abstract readonly start: number;
  next = NO_CONTEXT;
  /** Four fields a slot: state, word, next state, and the score as a float. */
  private readonly cache = new Int32Array(4 * CACHE_SLOTS).fill(-1);
  private readonly cachedScores = new Float32Array(this.cache.buffer);

  score(state: number, word: number): number {
    const { cache } = this;
    const slot = (hashPair(state, word) & (CACHE_SLOTS - 1)) << 2;
    if (cache[slot] !== state || cache[slot + 1] !== word) {
      this.cachedScores[slot + 3] = this.lookUp(state, word);
      cache[slot] = state;
      cache[slot + 1] = word;
      cache[slot + 2] = this.next;
    }
    this.next = cache[slot + 2];
    return this.cachedScores[slot + 3];
  }

  /** As `score`. */
  protected abstract lookUp(state: number, word: number): number;

  protected clearCache(): void {
    this.cache.fill(-1);
  }
}
