import { PackedTrie } from '../../corpus/trie';
import { findSegments, finestSegments, isSegmentable, pairSymbol, type Segment, UNLISTED } from './segments';
import type { PhraseHmmData } from './train';
import { forwardBackward, FROM, SEGMENT_FIELDS, TO, Transitions } from './trellis';

export interface SegmentPosterior extends Segment {
  /** The probability that the pair's monotone segmentation holds this segment. */
  readonly probability: number;
}

/** For a segment that the table lacks: so low that such segments only bridge what nothing else covers. */
const UNLISTED_LOG_PROBABILITY = -100;

/**
 * The segments of a sentence pair in order of their starts. Those that hold any one word sum to 1. Where the table
 * cannot cover the pair, `links` supply the missing segments, as in training. Empty if a side is empty or very long.
 */
export function segmentPosteriors(data: PhraseHmmData, source: Int32Array, target: Int32Array, links: Int32Array): SegmentPosterior[] {
  if (!isSegmentable(source, target)) return [];
  const { table: { symbols }, counts } = data;
  const table = new PackedTrie(data.table);
  const listed = findSegments(table, source, target);
  const segments = listed.length > 0 ? listed : findSegments(table, source, target, finestSegments(links, source.length, target.length));
  const { posteriors } = forwardBackward(segments, source.length, target.length, new Transitions(data.lengthRate), (pair) =>
    (pair === UNLISTED ? UNLISTED_LOG_PROBABILITY : Math.log(counts[pair] / counts[pairSymbol(symbols[pair])])));
  const width = target.length + 1;
  return Array.from(posteriors, (probability, segment) => {
    const [from, to] = [FROM, TO].map((field) => segments[segment * SEGMENT_FIELDS + field]);
    const [sourceStart, sourceEnd] = [Math.floor(from / width), Math.floor(to / width)];
    return { sourceStart, sourceEnd, targetStart: from % width, targetEnd: to % width, probability };
  });
}
