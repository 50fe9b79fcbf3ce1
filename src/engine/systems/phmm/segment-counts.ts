import { ABSENT, descend, PackedTrie, ROOT } from '../../corpus/trie';
import type { Options } from '../../search/options';
import { pairSymbol, TARGETS } from './segments';
import type { PhraseHmmData } from './train';

/** The extracted table counts for this many segments of each phrase. It so speaks for all that EM never used or saw. */
const PRIOR = 0.5;

/** EM's expected counts, read as phrase probabilities. */
export class SegmentCounts {
  readonly trie: PackedTrie;
  private readonly counts: Float32Array;

  constructor({ table, counts }: PhraseHmmData) {
    this.trie = new PackedTrie(table);
    this.counts = counts;
  }

  /** An option's direct and inverse log probabilities, smoothed towards the extracted ones that are given. */
  logProbabilities(options: Options, option: number, direct: number, inverse: number): [number, number] {
    const { trie } = this;
    const sourceWords = options.sentence.words.subarray(options.starts.items[option], options.ends.items[option]);
    const source = descend(trie, ROOT, sourceWords);
    const target = descend(trie, trie.child(ROOT, TARGETS), options.wordsOf(option));
    const count = target === ABSENT ? 0 : this.countOf(trie.child(source, pairSymbol(target)));
    return [this.smoothed(count, source, direct), this.smoothed(count, target, inverse)];
  }

  private smoothed(count: number, given: number, extracted: number): number {
    return Math.log((count + PRIOR * Math.exp(extracted)) / (this.countOf(given) + PRIOR));
  }

  private countOf(node: number): number {
    return node === ABSENT ? 0 : this.counts[node];
  }
}
