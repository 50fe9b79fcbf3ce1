// T ∘ Ω and the reordering half of Φ: the sentence as phrases of the table, where two neighbours may change places.
// This is the MJ-1 model of Kumar and Byrne (2005).
import { ORDER_BOUND } from '../../search/source-sentence';
import type { SpanTable } from '../../search/span-table';
import { type Fst, FstBuilder } from '../../transducers/fst';

/** A phrase keeps its place, goes ahead of the one before it, or follows the one that went ahead. */
export const STAYS = 0;
const LEADS = 1;
export const FOLLOWS = 2;

export interface Move {
  readonly start: number;
  readonly end: number;
  readonly kind: number;
}

export interface ReorderedPhrases {
  /** An acceptor whose label is 1 + an index of `moves`. */
  readonly fst: Fst;
  readonly moves: readonly Move[];
  /** By state: how many words are translated, and the estimated score of the rest. */
  readonly covered: readonly number[];
  readonly futures: readonly number[];
}

/** `limit` is the most words that two swapped phrases may have together. The first states are the positions. */
export function reorderedPhrases(spans: SpanTable, protection: Uint8Array, limit: number): ReorderedPhrases {
  const { length } = protection;
  const builder = new FstBuilder();
  const covered = Array.from({ length: length + 1 }, (_, position) => position);
  const futures = covered.map((position) => spans.future(position, length));
  const moves: Move[] = [];
  const endsFrom = (start: number): number[] =>
    covered.slice(start + 1, spans.lastEnds[start] + 1).filter((end) => spans.firstRank(start, end) < spans.endRank(start, end));
  // By start. A phrase's three labels are in the order of their kinds.
  const phrases = Array.from(protection, (_, start) => endsFrom(start).map((end) => {
    const label = moves.push(...[STAYS, LEADS, FOLLOWS].map((kind) => ({ start, end, kind }))) - FOLLOWS;
    return { start, end, label, bound: protection.subarray(start, end).includes(ORDER_BOUND) };
  }));
  const addArc = (from: number, to: number, label: number): void => builder.addArc(from, to, label, label);
  for (const first of phrases.flat()) {
    addArc(first.start, first.end, first.label + STAYS);
    for (const second of phrases[first.end] ?? []) {
      if (second.end - first.start > limit || (first.bound && second.bound)) continue;
      const between = covered.push(first.start + second.end - second.start) - 1;
      futures.push(spans.future(first.start, first.end) + futures[second.end]);
      addArc(first.start, between, second.label + LEADS);
      addArc(between, second.end, first.label + FOLLOWS);
    }
  }
  builder.setFinal(length);
  return { fst: builder.build(), moves, covered, futures };
}
