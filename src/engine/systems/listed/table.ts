import { linkSource, linkTarget } from '../../corpus/links';
import { rowAt, type Rows } from '../../corpus/rows';
import { ABSENT, descend, PackedTrie, ROOT, type TrieData } from '../../corpus/trie';
import type { FeatureInfo, PhraseTable } from '../../search/features';
import { type Options, ORIENTATION_FIELDS } from '../../search/options';

/** Phrase pairs with their scores, as another toolkit lists them. An entry is one pair. */
export interface ListedPairs {
  readonly features: readonly FeatureInfo[];
  readonly sources: TrieData;
  /** By node of `sources`: its entries, best first. */
  readonly entries: Rows;
  /** By entry. */
  readonly targets: Rows;
  readonly links: Rows;
  readonly values: Float32Array;
  /** ORIENTATION_FIELDS an entry; empty without `defaultOrientations`. */
  readonly orientations: Float32Array;
  readonly defaultOrientations?: readonly number[];
  readonly hierarchical?: boolean;
}

export class ListedTable implements PhraseTable {
  readonly features: readonly FeatureInfo[];
  readonly defaultOrientations: readonly number[] | undefined;
  readonly hierarchical: boolean | undefined;
  private readonly trie: PackedTrie;

  /** A span gets its first `limit` entries. */
  constructor(readonly pairs: ListedPairs, private readonly limit: number) {
    this.features = pairs.features;
    this.defaultOrientations = pairs.defaultOrientations;
    this.hierarchical = pairs.hierarchical;
    this.trie = new PackedTrie(pairs.sources);
  }

  addOptions(options: Options): void {
    const { words } = options.sentence;
    for (let start = 0; start < words.length; start++) {
      for (let end = start + 1, node = ROOT; end <= words.length; end++) {
        node = this.trie.child(node, words[end - 1]);
        if (node === ABSENT) break;
        this.addEntries(options, start, end, node);
      }
    }
  }

  addSpan(options: Options, start: number, end: number): boolean {
    const node = descend(this.trie, ROOT, options.sentence.words.subarray(start, end));
    if (node !== ABSENT) this.addEntries(options, start, end, node);
    return node !== ABSENT;
  }

  /** The words that follow `phrase` in some source phrase. */
  wordsAfter(phrase: Int32Array): number[] {
    const { children, symbols } = this.pairs.sources;
    return Array.from(rowAt(children, descend(this.trie, ROOT, phrase)), (node) => symbols[node]);
  }

  private addEntries(options: Options, start: number, end: number, node: number): void {
    const { entries, targets, links, values, orientations, features: { length: width } } = this.pairs;
    const last = Math.min(entries.starts[node + 1], entries.starts[node] + this.limit);
    for (let rank = entries.starts[node]; rank < last; rank++) {
      const entry = entries.items[rank];
      const option = options.begin(start, end);
      for (let at = targets.starts[entry]; at < targets.starts[entry + 1]; at++) options.addWord(targets.items[at]);
      for (let at = links.starts[entry]; at < links.starts[entry + 1]; at++) {
        options.addLink(start + linkSource(links.items[at]), linkTarget(links.items[at]));
      }
      options.finish();
      for (let feature = 0; feature < width; feature++) options.setValue(option, feature, values[entry * width + feature]);
      for (let field = 0; field < ORIENTATION_FIELDS && this.defaultOrientations; field++) {
        options.orientations[option * ORIENTATION_FIELDS + field] = orientations[entry * ORIENTATION_FIELDS + field];
      }
    }
  }
}
