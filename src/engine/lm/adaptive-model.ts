import { grown, IntList } from '../core/memory';
import { PairIndex } from '../core/pair-index';
import { SENTENCE_END, SENTENCE_START } from '../corpus/vocabulary';
import type { KneserNeyData } from './kneser-ney';
import { CachedModel, NO_CONTEXT } from './language-model';
import { findChild, NgramModel } from './ngram-model';

/** A context with more children than this has its sums kept rather than taken anew. */
const FEW_CHILDREN = 8;

/**
 * A trained Kneser-Ney model that learns and forgets sentences. It scores from the counts, so it equals a model
 * trained on all the text with the same discounts. New n-grams are numbered after the trained nodes.
 * A model from an ARPA file has no counts, and stays as it is.
 */
export class AdaptiveModel extends CachedModel {
  readonly start: number;
  private readonly order: number;
  private readonly trainedCount: number;
  /** New nodes by context and word, with their suffixes and lengths. */
  private readonly added = new PairIndex();
  private readonly addedSuffixes = new IntList();
  private readonly addedLengths = new IntList();
  /** The adjusted counts that differ from the trained ones. */
  private readonly recounted = new PairIndex();
  private readonly counts = new IntList();
  /** Two fields for each context in `summed`: its children's counts in all, and their discounts in all. */
  private readonly summed = new PairIndex();
  private sums = new Float64Array(64);
  private total = 0;
  private taken = 0;
  private wordsSeen: number;
  private readonly fixed: NgramModel | undefined;

  constructor(private readonly trained: KneserNeyData) {
    super();
    this.order = trained.orderStarts.length - 1;
    this.trainedCount = trained.counts.length;
    this.wordsSeen = trained.counts.subarray(0, trained.orderStarts[1]).reduce((seen, count) => seen + Math.min(count, 1), 0);
    this.fixed = this.trainedCount === 0 ? new NgramModel(trained) : undefined;
    this.start = this.fixed?.start ?? this.stateAfter(SENTENCE_START);
  }

  /** `sign` -1 takes back a sentence that the model holds. */
  addSentence(words: Iterable<number>, sign: 1 | -1): void {
    if (this.fixed) return;
    let context = this.start;
    for (const word of [...words, SENTENCE_END]) {
      this.recount(context, word, sign);
      context = this.stateAfter(this.child(context, word));
    }
    this.clearCache();
  }

  protected lookUp(state: number, word: number): number {
    if (this.fixed) {
      const score = this.fixed.score(state, word);
      this.next = this.fixed.next;
      return score;
    }
    // Many contexts share a suffix, so the lower orders mostly come from the cache.
    if (state === NO_CONTEXT) this.next = NO_CONTEXT;
    const lower = state === NO_CONTEXT ? -Math.log(this.wordsSeen + 1) : this.score(this.suffixOf(state), word);
    const length = this.lengthOf(state);
    const node = this.child(state, word);
    if (node >= 0) this.next = this.stateAfter(node);
    this.readSums(state, length);
    if (this.total === 0) return lower;
    const count = node < 0 ? 0 : this.countOf(node);
    return Math.log((count - this.discount(length, count) + this.taken * Math.exp(lower)) / this.total);
  }

  /** A shorter n-gram counts the words before it, so it changes only when the longer one comes or goes. */
  private recount(context: number, word: number, sign: number): void {
    const node = this.childOrNew(context, word);
    const length = this.lengthOf(context);
    const before = this.countOf(node);
    this.readSums(context, length);
    this.keepSums(context, this.total + sign, this.taken + this.discount(length, before + sign) - this.discount(length, before));
    const slot = this.recounted.add(node, 0);
    if (slot === this.counts.length) this.counts.push(0);
    this.counts.items[slot] = before + sign;
    if (Math.min(before, before + sign) > 0) return;
    if (context === NO_CONTEXT) this.wordsSeen += sign;
    else this.recount(this.suffixOf(context), word, sign);
  }

  /** Sets `total` and `taken`. */
  private readSums(context: number, length: number): void {
    const slot = this.summed.find(context, 0);
    this.total = slot < 0 ? 0 : this.sums[2 * slot];
    this.taken = slot < 0 ? 0 : this.sums[2 * slot + 1];
    if (slot >= 0 || context >= this.trainedCount) return;
    const { childStarts, counts, orderStarts } = this.trained;
    const first = context === NO_CONTEXT ? 0 : childStarts[context];
    const end = context === NO_CONTEXT ? orderStarts[1] : childStarts[context + 1];
    for (let node = first; node < end; node++) {
      this.total += counts[node];
      this.taken += this.discount(length, counts[node]);
    }
    if (this.trained.pruned && context !== NO_CONTEXT && end > first) this.addLeftOut(Math.exp(this.trained.backoffs[context]));
    if (end - first > FEW_CHILDREN) this.keepSums(context, this.total, this.taken);
  }

  /** The n-grams that were left out are not stored, but their number n follows from γ = (taken + n) / (total + n). */
  private addLeftOut(rest: number): void {
    const leftOut = rest < 1 ? Math.max(0, Math.round((rest * this.total - this.taken) / (1 - rest))) : 0;
    this.total += leftOut;
    this.taken += leftOut;
  }

  private keepSums(context: number, total: number, taken: number): void {
    const slot = this.summed.add(context, 0);
    if (2 * slot >= this.sums.length) this.sums = grown(this.sums, 0);
    this.sums[2 * slot] = total;
    this.sums[2 * slot + 1] = taken;
  }

  private discount(contextLength: number, count: number): number {
    return this.trained.discounts[contextLength][Math.min(count, 3)];
  }

  private countOf(node: number): number {
    const slot = this.recounted.find(node, 0);
    if (slot >= 0) return this.counts.items[slot];
    return node < this.trainedCount ? this.trained.counts[node] : 0;
  }

  private child(context: number, word: number): number {
    if (context === NO_CONTEXT && word < this.trained.orderStarts[1]) return word;
    const trained = context !== NO_CONTEXT && context < this.trainedCount ? findChild(this.trained, context, word) : -1;
    if (trained >= 0) return trained;
    const added = this.added.find(context, word);
    return added < 0 ? -1 : this.trainedCount + added;
  }

  private childOrNew(context: number, word: number): number {
    const known = this.child(context, word);
    if (known >= 0) return known;
    this.addedSuffixes.push(context === NO_CONTEXT ? NO_CONTEXT : this.childOrNew(this.suffixOf(context), word));
    this.addedLengths.push(this.lengthOf(context) + 1);
    return this.trainedCount + this.added.add(context, word);
  }

  private suffixOf(node: number): number {
    return node < this.trainedCount ? this.trained.suffixes[node] : this.addedSuffixes.items[node - this.trainedCount];
  }

  private lengthOf(node: number): number {
    if (node >= this.trainedCount) return this.addedLengths.items[node - this.trainedCount];
    let length = node === NO_CONTEXT ? 0 : 1;
    while (length > 0 && node >= this.trained.orderStarts[length]) length++;
    return length;
  }

  private stateAfter(node: number): number {
    return this.lengthOf(node) < this.order ? node : this.suffixOf(node);
  }
}
