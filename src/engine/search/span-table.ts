import { IntList } from '../core/memory';
import { type Options, ORIENTATION_FIELDS } from './options';
import type { Scorer } from './scorer';

/** One sentence's options as the search wants them: by span, best first, with the future cost of every span. */
export class SpanTable {
  /** Option numbers. A span's run from `firstRank(start, end)` up to `endRank(start, end)`. */
  readonly ranked = new IntList();
  /** By option: the score that no context changes, and that plus a guess at the rest. */
  readonly fixedScores: Float64Array;
  readonly estimates: Float64Array;
  /** By option: its weighted orientation scores, laid out as in Options. */
  readonly orientationScores: Float64Array;
  /** By option: the first of its span that scores the next phrase's orientation alike, so that their paths merge. */
  readonly representatives: Int32Array;
  /** By start: where the longest span with options ends. */
  readonly lastEnds: Int32Array;
  private readonly side: number;
  private readonly rankStarts: Int32Array;
  private readonly futures: Float64Array;

  constructor(options: Options, scorer: Scorer, optionLimit: number) {
    const length = options.sentence.words.length;
    this.side = length + 1;
    this.fixedScores = new Float64Array(options.count);
    this.estimates = new Float64Array(options.count);
    this.orientationScores = new Float64Array(options.count * ORIENTATION_FIELDS);
    this.representatives = new Int32Array(options.count);
    this.lastEnds = new Int32Array(length);
    this.rankStarts = new Int32Array(this.side * this.side + 1);
    this.futures = new Float64Array(this.side * this.side).fill(-Infinity);
    const { members, starts } = groupBySpan(options, this.side);
    for (let option = 0; option < options.count; option++) this.score(option, scorer);
    for (let span = 0; span < this.side * this.side; span++) {
      if (starts[span] < starts[span + 1]) this.rank(span, members, starts[span], starts[span + 1], scorer, optionLimit);
      this.rankStarts[span + 1] = this.ranked.length;
    }
    this.combineFutures(length);
  }

  firstRank(start: number, end: number): number {
    return this.rankStarts[start * this.side + end];
  }

  endRank(start: number, end: number): number {
    return this.rankStarts[start * this.side + end + 1];
  }

  /** The best estimate for translating the span, in any number of phrases; 0 for an empty one. */
  future(start: number, end: number): number {
    return this.futures[start * this.side + end];
  }

  private score(option: number, scorer: Scorer): void {
    this.fixedScores[option] = scorer.optionScore(option);
    this.representatives[option] = option;
    for (let field = 0; field < ORIENTATION_FIELDS; field++) {
      this.orientationScores[option * ORIENTATION_FIELDS + field] = scorer.orientationScore(option, field);
    }
  }

  /** The span's options are `members` from `first` up to `last`. */
  private rank(span: number, members: Int32Array, first: number, last: number, scorer: Scorer, limit: number): void {
    const { estimates, fixedScores } = this;
    // Context estimates cost far more than fixed scores, so hopeless options go without.
    if (last - first > 2 * limit) sortDescending(members, first, last, fixedScores);
    const end = Math.min(last, first + 2 * limit);
    for (let at = first; at < end; at++) estimates[members[at]] = fixedScores[members[at]] + scorer.contextEstimate(members[at]);
    sortDescending(members, first, end, estimates);
    for (let at = first; at < end && at < first + limit; at++) {
      const option = members[at];
      let alike = first;
      while (alike < at && !this.sameAfter(members[alike], option)) alike++;
      this.representatives[option] = members[alike];
      this.ranked.push(option);
    }
    this.futures[span] = estimates[members[first]];
    this.lastEnds[Math.floor(span / this.side)] = span % this.side;
  }

  private sameAfter(first: number, second: number): boolean {
    const scores = this.orientationScores;
    const [a, b] = [first * ORIENTATION_FIELDS, second * ORIENTATION_FIELDS];
    return scores[a + 3] === scores[b + 3] && scores[a + 4] === scores[b + 4] && scores[a + 5] === scores[b + 5];
  }

  private combineFutures(length: number): void {
    const { futures, side } = this;
    for (let start = length; start >= 0; start--) {
      futures[start * side + start] = 0;
      for (let end = start + 2; end <= length; end++) {
        for (let split = start + 1; split < end && split <= this.lastEnds[start]; split++) {
          futures[start * side + end] = Math.max(futures[start * side + end], futures[start * side + split] + futures[split * side + end]);
        }
      }
    }
  }
}

/** A counting sort of the options that are not excluded: those of `start * side + end` run from its entry in `starts`. */
function groupBySpan(options: Options, side: number): { members: Int32Array; starts: Int32Array } {
  const spanOf = (option: number): number => options.starts.items[option] * side + options.ends.items[option];
  const starts = new Int32Array(side * side + 2);
  for (let option = 0; option < options.count; option++) if (!options.isExcluded(option)) starts[spanOf(option) + 2]++;
  for (let span = 2; span < starts.length; span++) starts[span] += starts[span - 1];
  const members = new Int32Array(options.count);
  for (let option = 0; option < options.count; option++) if (!options.isExcluded(option)) members[starts[spanOf(option) + 1]++] = option;
  return { members, starts };
}

/** By insertion, which is quickest for a few dozen items that come nearly in order. */
function sortDescending(items: Int32Array, first: number, last: number, keys: Float64Array): void {
  for (let next = first + 1; next < last; next++) {
    const item = items[next];
    let at = next;
    for (; at > first && keys[items[at - 1]] < keys[item]; at--) items[at] = items[at - 1];
    items[at] = item;
  }
}
