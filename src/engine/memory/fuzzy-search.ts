import { grown } from '../core/memory';
import { UNKNOWN } from '../corpus/vocabulary';
import { BOUNDARY, type CorpusSide, pairAt } from '../phrases/aligned-corpus';
import { Occurrences } from '../phrases/occurrences';

export interface Neighbour {
  readonly id: number;
  /** 1 - the edit distance in tokens / the length of the longer sentence. */
  readonly similarity: number;
}

/**
 * Finds the sentences nearest to a query, exactly. It goes through the query's words from the rarest: a sentence not
 * met so far lacks all the words before, which bounds its similarity, so the common words are seldom reached.
 */
export class FuzzySearch {
  private readonly found: Occurrences;
  /** By word id: 1 for the words of the query. */
  private inQuery = new Uint8Array(1024);
  private row = new Int32Array(128);
  private query: Int32Array = new Int32Array(0);
  private best: Neighbour[] = [];
  private count = 0;
  private least = 0;

  constructor(private readonly side: CorpusSide) {
    this.found = new Occurrences(side);
  }

  /**
   * The `count` best with a similarity of at least `least`, which is above 0, among the side's sentences and `others`.
   * Of equals, those of `others` come first, the latest first, and then the earliest sentence.
   */
  nearest(query: Int32Array, count: number, least: number, others: Iterable<{ id: number; sourceIds: Int32Array }>, othersOnly = false): Neighbour[] {
    [this.query, this.count, this.least, this.best] = [query, count, least, []];
    const highest = query.reduce((most, word) => Math.max(most, word), 0);
    if (highest >= this.inQuery.length) this.inQuery = grown(this.inQuery, highest + 1);
    for (const word of query) this.inQuery[word] = 1;
    for (const { id, sourceIds } of others) {
      if (this.mayReach(sourceIds, 0, sourceIds.length, query.length)) this.consider(id, sourceIds, 0, sourceIds.length);
    }
    if (!othersOnly) this.searchSide();
    for (const word of query) this.inQuery[word] = 0;
    return this.best;
  }

  /** The sentences of the side that are just these words, in order. */
  equalTo(words: Int32Array): number[] {
    const { found, side: { tokens, suffixes } } = this;
    const ids: number[] = [];
    if (words.length === 0 || words.includes(UNKNOWN)) return ids;
    let rarest = { offset: 0, low: 0, high: Infinity };
    words.forEach((word, offset) => {
      found.find([word]);
      if (found.count < rarest.high - rarest.low) rarest = { offset, low: found.low, high: found.high };
    });
    for (let rank = rarest.low; rank < rarest.high; rank++) {
      const start = suffixes[rank] - rarest.offset;
      if (tokens[start - 1] !== BOUNDARY || tokens[start + words.length] !== BOUNDARY) continue;
      if (words.every((word, offset) => tokens[start + offset] === word)) ids.push(pairAt(this.side, start));
    }
    return ids.sort((a, b) => a - b);
  }

  private searchSide(): void {
    const { query, found, side } = this;
    const ranges = Array.from(query, (word) => (found.find([word]) ? [found.low, found.high] : [0, 0]));
    ranges.sort((a, b) => a[1] - a[0] - (b[1] - b[0]));
    const { tokens, suffixes } = side;
    const met = new Set<number>();
    for (let lacking = 0; lacking < ranges.length && (query.length - lacking) / query.length >= this.least; lacking++) {
      for (let rank = ranges[lacking][0]; rank < ranges[lacking][1]; rank++) {
        let start = suffixes[rank];
        let end = start;
        const tooLong = query.length / this.least + 1;
        while (tokens[start - 1] !== BOUNDARY && end - start < tooLong) start--;
        while (tokens[end] !== BOUNDARY && end - start < tooLong) end++;
        if (!this.mayReach(tokens, start, end, query.length - lacking) || met.has(start)) continue;
        met.add(start);
        this.consider(pairAt(side, start), tokens, start, end);
      }
    }
  }

  /** No more words can be kept than the two sentences share. */
  private mayReach(tokens: Int32Array, start: number, end: number, mostShared: number): boolean {
    const { inQuery, least } = this;
    const longer = Math.max(this.query.length, end - start);
    if (!(Math.min(mostShared, end - start) / longer >= least)) return false;
    let shared = 0;
    for (let at = start; at < end; at++) if (tokens[at] < inQuery.length) shared += inQuery[tokens[at]];
    return shared / longer >= least;
  }

  private consider(id: number, tokens: Int32Array, start: number, end: number): void {
    const { best } = this;
    const longer = Math.max(this.query.length, end - start);
    const similarity = (longer - this.distance(tokens, start, end)) / longer;
    if (similarity < this.least) return;
    const order = (other: number): number => (other < this.side.starts.length - 1 ? other : -other);
    const place = best.findIndex((other) => similarity > other.similarity || (similarity === other.similarity && order(id) < order(other.id)));
    best.splice(place < 0 ? best.length : place, 0, { id, similarity });
    if (best.length > this.count) best.pop();
    if (best.length === this.count) this.least = best[best.length - 1].similarity;
  }

  private distance(tokens: Int32Array, start: number, end: number): number {
    const { query } = this;
    if (query.length >= this.row.length) this.row = grown(this.row, query.length + 1);
    const { row } = this;
    for (let j = 0; j <= query.length; j++) row[j] = j;
    for (let at = start; at < end; at++) {
      let diagonal = row[0]++;
      for (let j = 1; j <= query.length; j++) {
        const replaced = diagonal + (tokens[at] === query[j - 1] ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, diagonal + 1, row[j - 1] + 1);
      }
    }
    return row[query.length];
  }
}
