import { EMPTY_WORD } from '../../phrases/link-counts';
import type { Layer } from '../../phrases/phrase-counter';

/** Added to a word's total, so that one chance link of a rare word is not taken for certain. */
const SMOOTHING = 1;

/** The single-word lexicon as the links give it, with those of pairs learned or corrected since training. */
export class LinkLexicon {
  constructor(private readonly layers: readonly Layer[]) {}

  /** The target words linked to a source word, most often first, each with its count. EMPTY_WORD counts the times it had none. */
  translations(source: number): Map<number, number> {
    // An unknown word has the id of the empty word.
    return source === EMPTY_WORD ? new Map() : this.row(source);
  }

  /** The target words that had no link, most often first, each with its count. */
  unlinkedTargets(): Map<number, number> {
    return this.row(EMPTY_WORD);
  }

  /** p(source | target) for two words linked `count` times. */
  inverse(count: number, target: number): number {
    return count / (this.total('targetTotals', target) + SMOOTHING);
  }

  /** p(target | source) for two words linked `count` times. */
  direct(count: number, source: number): number {
    return count / (this.total('sourceTotals', source) + SMOOTHING);
  }

  private row(source: number): Map<number, number> {
    const sums = new Map<number, number>();
    for (const { index, sign } of this.layers) {
      const { starts, targets, counts } = index.corpus.linkCounts;
      if (source + 1 >= starts.length) continue;
      for (let at = starts[source]; at < starts[source + 1]; at++) sums.set(targets[at], (sums.get(targets[at]) ?? 0) + sign * counts[at]);
    }
    return new Map([...sums].filter(([, count]) => count > 0).sort((one, other) => other[1] - one[1]));
  }

  private total(side: 'sourceTotals' | 'targetTotals', word: number): number {
    let total = 0;
    for (const { index, sign } of this.layers) total += sign * (index.corpus.linkCounts[side][word] ?? 0);
    return total;
  }
}
