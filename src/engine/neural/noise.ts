import type { Random } from '../core/random';
import { anchorsOf, type LinkedPair } from '../phrases/aligned-corpus';
import { EMPTY_WORD, type LinkCounts } from '../phrases/link-counts';

/** Draws translations of a source word, as often as they were linked to it. */
export class Noise {
  private readonly starts: Int32Array;
  private readonly words: Int32Array;
  private readonly added = new Map<number, number[]>();

  constructor({ starts, targets, counts, sourceTotals }: LinkCounts, private readonly random: Random) {
    this.starts = new Int32Array(starts.length);
    this.words = new Int32Array(sourceTotals.reduce((sum, total) => sum + total, 0));
    for (let source = 0, next = 0; source < sourceTotals.length; source++) {
      for (let entry = starts[source]; entry < starts[source + 1]; entry++) {
        if (targets[entry] !== EMPTY_WORD) this.words.fill(targets[entry], next, (next += counts[entry]));
      }
      this.starts[source + 1] = next;
    }
  }

  add(pair: LinkedPair): void {
    anchorsOf(pair).forEach((anchor, at) => {
      const source = anchor < 0 ? EMPTY_WORD : pair.sourceIds[anchor];
      const words = this.added.get(source) ?? [];
      words.push(pair.targetIds[at]);
      this.added.set(source, words);
    });
  }

  /** The word must have been linked to something. */
  draw(source: number): number {
    const trained = source + 1 < this.starts.length ? this.starts[source + 1] - this.starts[source] : 0;
    const added = this.added.size > 0 ? this.added.get(source) : undefined;
    const at = this.random.below(trained + (added?.length ?? 0));
    return added && at >= trained ? added[at - trained] : this.words[this.starts[source] + at];
  }
}
