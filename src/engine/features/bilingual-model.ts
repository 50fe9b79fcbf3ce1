// An n-gram model over the output words, each joined to the source word that it translates (Niehues et al. 2011).
// It sees across phrase boundaries on both sides, and so also judges the order in which the source is read.
import type { Task } from '../core/tasks';
import { FIRST_WORD, UNKNOWN } from '../corpus/vocabulary';
import { estimateKneserNey, scoringPart } from '../lm/kneser-ney';
import { type NgramData, openNgramModel } from '../lm/ngram-model';
import { type AlignedCorpus, BOUNDARY, NO_LOW } from '../phrases/aligned-corpus';
import { EMPTY_WORD, linkEntry, type LinkCounts } from '../phrases/link-counts';
import type { ContextFeature, FeatureInfo } from '../search/features';
import type { Options } from '../search/options';
import { NgramFeature } from './ngram-feature';

const BILINGUAL_MODEL: FeatureInfo = {
  name: 'bilingualModel',
  description: 'How usual this sequence of word pairs is: it sees both languages across phrase boundaries.',
  weight: 0.05,
};

export const bilingualModelTask: Task<{ corpus: AlignedCorpus; order: number }, NgramData> = {
  name: 'bilingual-model',
  run({ corpus: { source, target, linkCounts }, order }) {
    const starts = target.starts.map((start, pair) => start - pair - 1);
    const items = new Int32Array(starts[starts.length - 1]);
    for (let at = 0, next = 0; at < target.tokens.length; at++) {
      if (target.tokens[at] === BOUNDARY) continue;
      const linked = target.reach[2 * at];
      items[next++] = symbolOf(linkCounts, linked === NO_LOW ? EMPTY_WORD : source.tokens[linked], target.tokens[at]);
    }
    return scoringPart(estimateKneserNey({ texts: [{ items, starts }], vocabularySize: FIRST_WORD + linkCounts.targets.length, order }));
  },
};

/** `linkCounts` are those of the corpus that the model was trained on. */
export function bilingualFeature(ngrams: NgramData, linkCounts: LinkCounts): ContextFeature {
  return new NgramFeature(BILINGUAL_MODEL, openNgramModel(ngrams), ({ words, sentence, anchors }: Options) =>
    words.view().map((word, at) => symbolOf(linkCounts, anchors.items[at] < 0 ? EMPTY_WORD : sentence.words[anchors.items[at]], word)));
}

/** The link counts number every pair of linked words already. */
function symbolOf(linkCounts: LinkCounts, source: number, target: number): number {
  const entry = linkEntry(linkCounts, source, target);
  return entry < 0 ? UNKNOWN : FIRST_WORD + entry;
}
