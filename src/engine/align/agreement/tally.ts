import { rowCount } from '../../corpus/rows';
import { packCounts, type PackedCounts, TAGS, Tally } from './counts';
import type { ShardLinks } from './pass';
import { linkWeight, weightedSource, weightedTarget } from './weighted-links';
import { LEVELS, type SpelledSide } from './word-forms';

/** One side's sums by word id. */
class WordSums {
  readonly occurs: Int32Array;
  readonly linked: Int32Array;

  constructor(private readonly side: SpelledSide) {
    this.occurs = new Int32Array(side.forms.keys.length / LEVELS);
    this.linked = new Int32Array(this.occurs.length);
  }

  countWords(pair: number): number {
    const { items, starts } = this.side.sentences;
    for (let k = starts[pair]; k < starts[pair + 1]; k++) this.occurs[items[k]]++;
    return starts[pair + 1] - starts[pair];
  }

  fileUnderKeys(tally: Tally, tags: { occurs: number; linked: number }): void {
    this.side.forms.keys.forEach((key, at) => {
      const word = Math.floor(at / LEVELS);
      if (this.occurs[word] > 0) tally.add(key, tags.occurs, this.occurs[word]);
      if (this.linked[word] > 0) tally.add(key, tags.linked, this.linked[word]);
    });
  }
}

/** The M-step: sums the shards' links by word id first, which is cheap, and then once for each distinct pair by key. */
export function tallyLinks(
  source: SpelledSide, target: SpelledSide, shards: readonly ShardLinks[], load: number,
): PackedCounts {
  const totals = { source: 0, target: 0, linked: 0 };
  const sourceSums = new WordSums(source);
  const targetSums = new WordSums(target);
  const byWord = new Tally();
  for (const { first, stride, rows } of shards) {
    for (let row = 0, pair = first; row < rowCount(rows); row++, pair += stride) {
      totals.source += sourceSums.countWords(pair);
      totals.target += targetSums.countWords(pair);
      for (let k = rows.starts[row]; k < rows.starts[row + 1]; k++) {
        const sourceWord = source.sentences.items[source.sentences.starts[pair] + weightedSource(rows.items[k])];
        const targetWord = target.sentences.items[target.sentences.starts[pair] + weightedTarget(rows.items[k])];
        byWord.add(sourceWord, targetWord, linkWeight(rows.items[k]));
      }
    }
  }

  const byKey = new Tally();
  for (let id = 0; id < byWord.index.size; id++) {
    const sourceWord = byWord.index.first(id);
    const targetWord = byWord.index.second(id);
    const weight = byWord.sums[id];
    sourceSums.linked[sourceWord] += weight;
    targetSums.linked[targetWord] += weight;
    totals.linked += weight;
    for (let level = 0; level < LEVELS; level++) {
      byKey.add(source.forms.keys[LEVELS * sourceWord + level], target.forms.keys[LEVELS * targetWord + level], weight);
    }
  }
  sourceSums.fileUnderKeys(byKey, TAGS.source);
  targetSums.fileUnderKeys(byKey, TAGS.target);
  return packCounts(byKey, totals, load);
}
