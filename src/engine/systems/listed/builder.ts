import { FloatList, IntList, shared } from '../../core/memory';
import { PairIndex } from '../../core/pair-index';
import { rowAt, rowCount, RowsBuilder } from '../../corpus/rows';
import { ABSENT, descend, groupByKey, ROOT, TrieBuilder } from '../../corpus/trie';
import type { FeatureInfo } from '../../search/features';
import { ORIENTATION_FIELDS } from '../../search/options';
import type { ListedPairs } from './table';

/** In place of a target phrase, for orientation scores that hold for all translations of a source phrase. */
const ANY_TARGET = ROOT - 2;

/** Takes all pairs first, and then their orientation scores; each in any order. */
export class ListedPairsBuilder {
  private readonly sources = new TrieBuilder();
  private readonly targetPhrases = new TrieBuilder();
  /** By entry. */
  private readonly sourceNodes = new IntList();
  private readonly targetNodes = new IntList();
  private readonly targets = new RowsBuilder();
  private readonly links = new RowsBuilder();
  private readonly values = new FloatList();
  /** Numbers the rows of `orientations` by source and target node. */
  private readonly oriented = new PairIndex();
  private readonly orientations = new FloatList();

  /** Without `defaultOrientations` the table scores no orientations. */
  constructor(private readonly features: readonly FeatureInfo[], private readonly defaultOrientations?: readonly number[]) {}

  get size(): number {
    return this.sourceNodes.length;
  }

  /** `scores` are the values of the features from `firstFeature` on; the others are 0. */
  add(source: Int32Array, target: Int32Array, links: ArrayLike<number>, scores: readonly number[], firstFeature: number): void {
    this.sourceNodes.push(this.sources.addAll(ROOT, source, 0, source.length));
    this.targetNodes.push(this.targetPhrases.addAll(ROOT, target, 0, target.length));
    this.targets.add(target);
    this.links.add(links);
    for (let at = -firstFeature; at < this.features.length - firstFeature; at++) this.values.push(at >= 0 && at < scores.length ? scores[at] : 0);
  }

  /** Without a target, the scores are for every translation. Tells whether both phrases are known. */
  orient(source: Int32Array, target: Int32Array | undefined, scores: readonly number[]): boolean {
    const sourceNode = descend(this.sources, ROOT, source);
    const targetNode = target ? descend(this.targetPhrases, ROOT, target) : ANY_TARGET;
    if (sourceNode === ABSENT || targetNode === ABSENT) return false;
    if (this.oriented.size === this.oriented.add(sourceNode, targetNode)) for (const score of scores) this.orientations.push(score);
    return true;
  }

  /** A phrase's entries are ranked by the weights in `features`. */
  build(): ListedPairs {
    const { features, defaultOrientations } = this;
    const values = this.values.toShared();
    const scores = new Float32Array(this.size).map((_, entry) =>
      features.reduce((sum, { weight }, feature) => sum + weight * values[entry * features.length + feature], 0));
    const entries = groupByKey(this.sourceNodes.view(), this.sources.size);
    for (let node = 0; node < rowCount(entries); node++) {
      if (entries.starts[node + 1] - entries.starts[node] > 1) rowAt(entries, node).sort((a, b) => scores[b] - scores[a] || a - b);
    }
    const [sources, targets, links] = [this.sources.pack(), this.targets.build(), this.links.build()];
    return { features, sources, entries, targets, links, values, orientations: this.orientationsByEntry(), defaultOrientations };
  }

  private orientationsByEntry(): Float32Array {
    const { defaultOrientations, oriented } = this;
    const all = shared(Float32Array, defaultOrientations ? this.size * ORIENTATION_FIELDS : 0);
    for (let entry = 0; defaultOrientations && entry < this.size; entry++) {
      const source = this.sourceNodes.items[entry];
      const row = Math.max(oriented.find(source, this.targetNodes.items[entry]), oriented.find(source, ANY_TARGET));
      for (let field = 0; field < ORIENTATION_FIELDS; field++) {
        all[entry * ORIENTATION_FIELDS + field] = row < 0 ? defaultOrientations[field] : this.orientations.items[row * ORIENTATION_FIELDS + field];
      }
    }
    return all;
  }
}
