import { grown } from '../core/memory';
import { PairIndex } from '../core/pair-index';

const ROOT = -1;

/** Counts the n-grams that an output shares with references, each at most as often as one reference holds it. */
export class NgramMatcher {
  /** A trie: (id of an n-gram, next symbol) gives the id of the longer n-gram. */
  private readonly ngrams = new PairIndex();
  private limits = new Int32Array(64);
  private counts = new Int32Array(64);

  constructor(references: readonly ArrayLike<number>[], private readonly order: number) {
    for (const reference of references) this.addReference(reference);
  }

  /** Writes the matches of orders 1, 2… to `matches`, from `offset` on. */
  match(output: ArrayLike<number>, matches: Int32Array, offset: number): void {
    const { ngrams, limits, counts, order } = this;
    counts.fill(0, 0, ngrams.size);
    matches.fill(0, offset, offset + order);
    for (let start = 0; start < output.length; start++) {
      const longest = Math.min(order, output.length - start);
      for (let n = 0, ngram = ROOT; n < longest; n++) {
        ngram = ngrams.find(ngram, output[start + n]);
        if (ngram < 0) break;
        if (counts[ngram]++ < limits[ngram]) matches[offset + n]++;
      }
    }
  }

  private addReference(reference: ArrayLike<number>): void {
    const room = this.ngrams.size + this.order * reference.length;
    if (room > this.limits.length) this.limits = grown(this.limits, room);
    const counts = (this.counts = new Int32Array(this.limits.length));
    for (let start = 0; start < reference.length; start++) {
      const end = Math.min(start + this.order, reference.length);
      for (let position = start, ngram = ROOT; position < end; position++) {
        ngram = this.ngrams.add(ngram, reference[position]);
        this.limits[ngram] = Math.max(this.limits[ngram], ++counts[ngram]);
      }
    }
  }
}
