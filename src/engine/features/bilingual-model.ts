// An n-gram model over the output words, each joined to the source word that it translates (Niehues et al. 2011).
// It sees across phrase boundaries on both sides, and so also judges the order in which the source is read.
import { PairIndex } from '../core/pair-index';
import type { Task } from '../core/tasks';
import { FIRST_WORD, UNKNOWN } from '../corpus/vocabulary';
import { AdaptiveModel } from '../lm/adaptive-model';
import { estimateKneserNey, type KneserNeyData } from '../lm/kneser-ney';
import type { LanguageModel } from '../lm/language-model';
import { openNgramModel } from '../lm/ngram-model';
import { type AlignedCorpus, anchorsOf, BOUNDARY, type LinkedPair, NO_LOW } from '../phrases/aligned-corpus';
import { EMPTY_WORD, linkEntry, type LinkCounts } from '../phrases/link-counts';
import type { ContextFeature, FeatureInfo } from '../search/features';
import type { Options } from '../search/options';
import { NgramFeature } from './ngram-feature';

const BILINGUAL_MODEL: FeatureInfo = {
  name: 'bilingualModel',
  description: 'How usual this sequence of word pairs is: it sees both languages across phrase boundaries.',
  weight: 0.05,
};

export const bilingualModelTask: Task<{ corpus: AlignedCorpus; order: number }, KneserNeyData> = {
  name: 'bilingual-model',
  run({ corpus: { source, target, linkCounts }, order }) {
    const starts = target.starts.map((start, pair) => start - pair - 1);
    const items = new Int32Array(starts[starts.length - 1]);
    for (let at = 0, next = 0; at < target.tokens.length; at++) {
      if (target.tokens[at] === BOUNDARY) continue;
      const linked = target.reach[2 * at];
      items[next++] = symbolOf(linkCounts, linked === NO_LOW ? EMPTY_WORD : source.tokens[linked], target.tokens[at]);
    }
    return estimateKneserNey({ texts: [{ items, starts }], vocabularySize: FIRST_WORD + linkCounts.targets.length, order });
  },
};

/** The trained model, and what it has learned since. */
export class BilingualModel {
  private adapted: AdaptiveModel | undefined;
  /** The pairs of words that were first linked after training. */
  private readonly added = new PairIndex();

  /** `linkCounts` are those of the corpus that the model was trained on. */
  constructor(private readonly ngrams: KneserNeyData, private readonly linkCounts: LinkCounts) {}

  get feature(): ContextFeature {
    const model: LanguageModel = this.adapted ?? openNgramModel(this.ngrams);
    return new NgramFeature(BILINGUAL_MODEL, model, ({ words, sentence, anchors }: Options) =>
      words.view().map((word, at) => this.symbol(anchors.items[at] < 0 ? EMPTY_WORD : sentence.words[anchors.items[at]], word)));
  }

  /** `sign` -1 takes the pair back. */
  count(pair: LinkedPair, sign: 1 | -1): void {
    const symbols = anchorsOf(pair).map((anchor, at) => {
      const [source, target] = [anchor < 0 ? EMPTY_WORD : pair.sourceIds[anchor], pair.targetIds[at]];
      if (symbolOf(this.linkCounts, source, target) === UNKNOWN) this.added.add(source, target);
      return this.symbol(source, target);
    });
    (this.adapted ??= new AdaptiveModel(this.ngrams)).addSentence(symbols, sign);
  }

  private symbol(source: number, target: number): number {
    const trained = symbolOf(this.linkCounts, source, target);
    const added = trained === UNKNOWN ? this.added.find(source, target) : -1;
    return added < 0 ? trained : FIRST_WORD + this.linkCounts.targets.length + added;
  }
}

/** The link counts number every pair of linked words already. */
function symbolOf(linkCounts: LinkCounts, source: number, target: number): number {
  const entry = linkEntry(linkCounts, source, target);
  return entry < 0 ? UNKNOWN : FIRST_WORD + entry;
}
