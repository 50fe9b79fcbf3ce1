import { ABSENT, descend, PackedTrie, ROOT } from '../corpus/trie';
import type { FeatureInfo, PhraseTable } from '../search/features';
import type { Options } from '../search/options';
import { pairSymbol, TARGETS } from '../systems/phmm/segments';
import type { PhraseHmmData } from '../systems/phmm/train';

const SEGMENT_GAINS: readonly FeatureInfo[] = [
  { name: 'directSegmentGain', description: 'How much more the phrase HMM than extraction believes in this translation of the source phrase.', weight: 0 },
  { name: 'inverseSegmentGain', description: 'How much more the phrase HMM than extraction believes in this source for the target phrase.', weight: 0 },
];

/** A table whose first two values are the extracted phrase probabilities, with the phrase HMM's beside them. */
export class SegmentScoredTable implements PhraseTable {
  readonly features: readonly FeatureInfo[];
  readonly defaultOrientations: readonly number[] | undefined;
  readonly hierarchical: boolean | undefined;
  private readonly trie: PackedTrie;

  constructor(private readonly table: PhraseTable, private readonly data: PhraseHmmData) {
    this.features = [...table.features, ...SEGMENT_GAINS];
    this.defaultOrientations = table.defaultOrientations;
    this.hierarchical = table.hierarchical;
    this.trie = new PackedTrie(data.table);
  }

  addOptions(options: Options): void {
    const first = options.count;
    this.table.addOptions(options);
    this.scoreFrom(options, first);
  }

  addSpan(options: Options, start: number, end: number): boolean {
    const first = options.count;
    const mayGoOn = this.table.addSpan?.(options, start, end) ?? false;
    this.scoreFrom(options, first);
    return mayGoOn;
  }

  private scoreFrom(options: Options, first: number): void {
    const { trie, data: { counts } } = this;
    for (let option = first; option < options.count; option++) {
      const source = descend(trie, ROOT, options.sentence.words.subarray(options.starts.items[option], options.ends.items[option]));
      const target = descend(trie, trie.child(ROOT, TARGETS), options.wordsOf(option));
      const countOf = (node: number): number => (node === ABSENT ? 0 : counts[node]);
      const count = target === ABSENT ? 0 : countOf(trie.child(source, pairSymbol(target)));
      [source, target].forEach((given, column) => {
        const extracted = options.values[option * options.valueCount + column];
        options.setValue(option, this.table.features.length + column, Math.log((count + 0.5 * Math.exp(extracted)) / (countOf(given) + 0.5)) - extracted);
      });
    }
  }
}
