import { LANGUAGE_MODEL, NgramFeature } from '../../features/ngram-feature';
import { PhraseDecoder } from '../../search/phrase-decoder';
import type { System } from '../system';
import { PhraseHmmTable } from './table';
import { type PhraseHmmData, phraseHmmTask } from './train';

export const EM_ROUNDS = 5;

export const phraseHmmSystem: System<PhraseHmmData> = {
  description: 'Phrase probabilities trained by EM over all monotone segmentations',
  tasks: [phraseHmmTask],

  train: ({ core, settings: { lengthRate } }, executor, progress) =>
    executor.run(phraseHmmTask, { corpus: core.phrases.corpus, rounds: EM_ROUNDS, lengthRate }, progress),

  open(data, resources) {
    const { languageModel, settings, isMask } = resources;
    const context = [new NgramFeature(LANGUAGE_MODEL, languageModel)];
    return new PhraseDecoder({ table: new PhraseHmmTable(data, resources), context, limits: settings, isMask });
  },
};
