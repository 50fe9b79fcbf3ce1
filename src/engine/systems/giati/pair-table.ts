import { IntList } from '../../core/memory';
import { linkSource, linkTarget } from '../../corpus/links';
import { FIRST_WORD, UNKNOWN } from '../../corpus/vocabulary';
import { EMPTY_WORD, linkCount } from '../../phrases/link-counts';
import type { Layer } from '../../phrases/phrase-counter';
import type { PhraseTable } from '../../search/features';
import type { Options } from '../../search/options';
import type { GiatiData } from './model';
import { eachPairAt } from './pairs';
import { DIRECT, featureValue, GIATI_FEATURES, isDead } from './weights';

/** Offers the pairs that are alive under `weights`. */
export class PairTable implements PhraseTable {
  readonly features = GIATI_FEATURES.slice(DIRECT, -1);
  /** By option: what the n-gram transducer reads for it. Options beyond these are unknown to it. */
  readonly labels = new IntList();
  weights: ArrayLike<number> = [];

  constructor(private readonly data: GiatiData, private readonly layers: readonly Layer[]) {}

  addOptions(options: Options): void {
    const { words } = options.sentence;
    this.labels.length = 0;
    for (let start = 0; start < words.length; start++) {
      eachPairAt(this.data.pairs, words, start, (pair, end) => {
        if (!isDead(this.data, pair, this.weights)) this.addPair(options, pair, start, end);
      });
    }
    if (this.layers.length > 1) words.forEach((_, position) => this.addLearned(options, position));
  }

  /** The transducer does not learn, but a word that is newer than it is translated by its links in the learned pairs. */
  private addLearned(options: Options, position: number): void {
    const word = options.sentence.words[position];
    const [trained, ...later] = this.layers.map(({ index, sign }) => ({ sign, ...index.corpus.linkCounts }));
    if (word === UNKNOWN || trained.sourceTotals[word] > 0) return;
    const total = later.reduce((sum, { sign, sourceTotals }) => sum + sign * (sourceTotals[word] ?? 0), 0);
    for (const target of new Set(later.flatMap(({ starts, targets }) => [...targets.subarray(starts[word] ?? 0, starts[word + 1] ?? 0)]))) {
      const count = later.reduce((sum, counts) => sum + counts.sign * linkCount(counts, word, target), 0);
      if (target === EMPTY_WORD || count <= 0) continue;
      options.setValue(options.begin(position, position + 1), 0, Math.log(count / total));
      options.addWord(target);
      options.addLink(position, 0);
      options.finish();
    }
  }

  private addPair(options: Options, pair: number, start: number, end: number): void {
    const { pairs: { targets, links }, direct, inverse } = this.data;
    const option = options.begin(start, end);
    for (let at = targets.starts[pair]; at < targets.starts[pair + 1]; at++) options.addWord(targets.items[at]);
    for (let at = links.starts[pair]; at < links.starts[pair + 1]; at++) {
      options.addLink(start + linkSource(links.items[at]), linkTarget(links.items[at]));
    }
    options.finish();
    options.setValue(option, 0, featureValue(direct[pair]));
    options.setValue(option, 1, featureValue(inverse[pair]));
    this.labels.push(FIRST_WORD + pair);
  }
}
