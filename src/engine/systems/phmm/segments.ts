import { IntList } from '../../core/memory';
import { ABSENT, ROOT, type Trie } from '../../corpus/trie';
import { monotoneCuts } from '../giati/segmentation';
import { FROM, SEGMENT_FIELDS, TO } from './trellis';

/**
 * One trie holds the whole table. Source phrases descend from ROOT, and target phrases from its child TARGETS. A phrase
 * pair is the child of its source phrase under the symbol `pairSymbol(target phrase)`, which no word has.
 */
export const TARGETS = -1;

/** Its own inverse. */
export function pairSymbol(targetNode: number): number {
  return -2 - targetNode;
}

/** The PAIR of a segment that the table lacks. */
export const UNLISTED = ROOT;

export interface Segment {
  readonly sourceStart: number;
  readonly sourceEnd: number;
  readonly targetStart: number;
  readonly targetEnd: number;
}

/**
 * The segments, laid out as in trellis.ts, that lie on some monotone segmentation of a sentence pair into the table's
 * phrase pairs and the `extra` segments. Empty if there is none.
 */
export function findSegments(table: Trie, source: Int32Array, target: Int32Array, extra: readonly Segment[] = []): Int32Array {
  const width = target.length + 1;
  const sourcePhrases = phrasesByStart(table, ROOT, source);
  const targetPhrases = phrasesByStart(table, table.child(ROOT, TARGETS), target);
  const extraEnds = new Map(extra.map(({ sourceStart, sourceEnd, targetStart, targetEnd }) =>
    [sourceStart * width + targetStart, sourceEnd * width + targetEnd]));
  const reached = new Uint8Array((source.length + 1) * width);
  const found = new IntList();
  const add = (from: number, to: number, pair: number): void => {
    found.push(from);
    found.push(to);
    found.push(pair);
    reached[to] = 1;
  };
  reached[0] = 1;
  for (let from = 0; from < reached.length; from++) {
    if (reached[from] === 0) continue;
    const sources = sourcePhrases[Math.floor(from / width)];
    const targets = targetPhrases[from % width];
    let extraEnd = extraEnds.get(from);
    for (let sourceLast = 0; sourceLast < sources.length; sourceLast++) {
      for (let targetLast = 0; targetLast < targets.length; targetLast++) {
        const pair = table.child(sources[sourceLast], pairSymbol(targets[targetLast]));
        if (pair === ABSENT) continue;
        const to = from + (sourceLast + 1) * width + targetLast + 1;
        add(from, to, pair);
        if (to === extraEnd) extraEnd = undefined;
      }
    }
    if (extraEnd !== undefined) add(from, extraEnd, UNLISTED);
  }
  return leadingTo(found.view(), reached.length - 1);
}

/** For each start, and one past the last: the nodes of the phrases there, shortest first. */
function phrasesByStart(table: Trie, root: number, words: Int32Array): number[][] {
  return Array.from({ length: words.length + 1 }, (_, start) => {
    const nodes: number[] = [];
    for (let at = start, node = root; at < words.length; at++) {
      node = table.child(node, words[at]);
      if (node === ABSENT) break;
      nodes.push(node);
    }
    return nodes;
  });
}

function leadingTo(segments: Int32Array, goal: number): Int32Array {
  const useful = new Uint8Array(goal + 1);
  useful[goal] = 1;
  let kept = segments.length;
  for (let at = segments.length - SEGMENT_FIELDS; at >= 0; at -= SEGMENT_FIELDS) {
    if (useful[segments[at + TO]] === 0) continue;
    useful[segments[at + FROM]] = 1;
    kept -= SEGMENT_FIELDS;
    segments.copyWithin(kept, at, at + SEGMENT_FIELDS);
  }
  return segments.subarray(kept);
}

/** The finest monotone segmentation that no link crosses. A pair without links is one segment. */
export function finestSegments(links: Int32Array, sourceLength: number, targetLength: number): Segment[] {
  const cuts = links.length > 0 ? monotoneCuts(links, sourceLength, targetLength) : [{ source: sourceLength, target: targetLength }];
  return cuts.map(({ source, target }, index) => ({
    sourceStart: cuts[index - 1]?.source ?? 0,
    sourceEnd: source,
    targetStart: cuts[index - 1]?.target ?? 0,
    targetEnd: target,
  }));
}

/** The grid grows with the product of the lengths, so longer sentences are left out. */
const LONGEST_SENTENCE = 250;

export function isSegmentable(source: Int32Array, target: Int32Array): boolean {
  return Math.min(source.length, target.length) > 0 && Math.max(source.length, target.length) <= LONGEST_SENTENCE;
}
