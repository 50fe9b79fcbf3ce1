import { LANGUAGE_MODEL, NgramFeature } from '../features/ngram-feature';
import { CorpusTable } from '../phrases/corpus-table';
import { PhraseDecoder } from '../search/phrase-decoder';
import type { System } from './system';

export const phraseSystem: System<Record<string, never>> = {
  description: 'Phrase-based translation with reordering',
  tasks: [],
  train: async () => ({}),
  open: (_data, { layers, languageModel, settings, isMask }) =>
    new PhraseDecoder({
      table: new CorpusTable(layers),
      context: [new NgramFeature(LANGUAGE_MODEL, languageModel)],
      limits: settings,
      isMask,
    }),
};
