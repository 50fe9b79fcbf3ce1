import { IntList, shared } from '../core/memory';
import { PairIndex } from '../core/pair-index';
import { findSorted } from '../core/sorted';
import type { Bitext } from '../corpus/bitext';
import { linkSource, linkTarget } from '../corpus/links';
import { rowAt, rowCount, type Rows } from '../corpus/rows';
import { UNKNOWN } from '../corpus/vocabulary';

/** Stands for the missing partner of an unlinked word. No corpus holds this id. */
export const EMPTY_WORD = UNKNOWN;

/** How often each source word is linked to each target word: the ground of the lexical weights. */
export interface LinkCounts {
  /** A source word's entries run from its start up to the next word's, in order of target word. */
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly counts: Int32Array;
  readonly sourceTotals: Int32Array;
  readonly targetTotals: Int32Array;
}

export function linkCount(table: LinkCounts, source: number, target: number): number {
  const entry = linkEntry(table, source, target);
  return entry < 0 ? 0 : table.counts[entry];
}

/** -1 for two words that were never linked. */
export function linkEntry({ starts, targets }: LinkCounts, source: number, target: number): number {
  return source + 1 < starts.length ? findSorted(targets, starts[source], starts[source + 1], target) : -1;
}

/** What a source word may become by its links alone. */
export interface WordTranslation {
  readonly words: readonly number[];
  /** log p(target | source) and log p(source | target). */
  readonly direct: number;
  readonly inverse: number;
}

/** Each word that `source` was linked to, in order of id. */
export function wordTranslations({ starts, targets, counts, sourceTotals, targetTotals }: LinkCounts, source: number): WordTranslation[] {
  const found: WordTranslation[] = [];
  for (let at = starts[source]; source < sourceTotals.length && at < starts[source + 1]; at++) {
    if (targets[at] === EMPTY_WORD) continue;
    const [direct, inverse] = [sourceTotals[source], targetTotals[targets[at]]].map((total) => Math.log(counts[at] / (total + 1)));
    found.push({ words: [targets[at]], direct, inverse });
  }
  return found;
}

export function countLinks({ source, target }: Bitext, links: Rows): LinkCounts {
  const pairs = new PairIndex();
  const tallies = new IntList();
  const tally = (sourceWord: number, targetWord: number): void => {
    const id = pairs.add(sourceWord, targetWord);
    if (id === tallies.length) tallies.push(0);
    tallies.items[id]++;
  };
  const sourceLinked = new Uint8Array(source.sentences.items.length);
  const targetLinked = new Uint8Array(target.sentences.items.length);
  for (let pair = 0; pair < rowCount(links); pair++) {
    for (const packed of rowAt(links, pair)) {
      const sourceAt = source.sentences.starts[pair] + linkSource(packed);
      const targetAt = target.sentences.starts[pair] + linkTarget(packed);
      sourceLinked[sourceAt] = targetLinked[targetAt] = 1;
      tally(source.sentences.items[sourceAt], target.sentences.items[targetAt]);
    }
  }
  source.sentences.items.forEach((word, at) => sourceLinked[at] || tally(word, EMPTY_WORD));
  target.sentences.items.forEach((word, at) => targetLinked[at] || tally(EMPTY_WORD, word));
  return tabulate(pairs, tallies.view(), source.vocabularySize, target.vocabularySize);
}

function tabulate(pairs: PairIndex, tallies: Int32Array, sourceSize: number, targetSize: number): LinkCounts {
  const table: LinkCounts = {
    starts: shared(Int32Array, sourceSize + 1),
    targets: shared(Int32Array, pairs.size),
    counts: shared(Int32Array, pairs.size),
    sourceTotals: shared(Int32Array, sourceSize),
    targetTotals: shared(Int32Array, targetSize),
  };
  const keys = new Float64Array(tallies.length).map((_, id) => pairs.first(id) * targetSize + pairs.second(id)).sort();
  keys.forEach((key, entry) => {
    const source = Math.floor(key / targetSize);
    const target = key % targetSize;
    const count = tallies[pairs.find(source, target)];
    table.starts[source + 1]++;
    table.targets[entry] = target;
    table.counts[entry] = count;
    table.sourceTotals[source] += count;
    table.targetTotals[target] += count;
  });
  for (let source = 0; source < sourceSize; source++) table.starts[source + 1] += table.starts[source];
  return table;
}
