import { LANGUAGE_MODEL, NgramFeature } from '../../features/ngram-feature';
import { PhraseDecoder } from '../../search/phrase-decoder';
import type { System } from '../system';
import { clusterBitext, clusterTask } from './classes';
import { type FertilityData, fertilityTask } from './fertility';
import { type JumpData, JumpFeature, jumpsTask } from './jumps';
import { LinkLexicon } from './lexicon';
import { WordTable } from './table';

export interface WordData {
  readonly version: 1;
  readonly fertility: FertilityData;
  readonly jumps: JumpData;
}

const CLASS_COUNT = 50;
/** Each target word comes with several runs of inserted words, which only the language model can choose among. */
const OPTIONS_FACTOR = 2;

export const wordSystem: System<WordData> = {
  description: 'Word-for-word translation with fertility and reordering',
  tasks: [clusterTask, fertilityTask, jumpsTask],

  async train({ bitext, core: { phrases: { corpus } }, earlier }, executor) {
    const classes = earlier?.jumps.classes ?? (await clusterBitext(bitext, CLASS_COUNT, executor));
    const [fertility, jumps] = await Promise.all([executor.run(fertilityTask, corpus), executor.run(jumpsTask, { corpus, classes })]);
    return { version: 1, fertility, jumps };
  },

  open: ({ fertility, jumps }, { layers, languageModel, settings, isMask }) => new PhraseDecoder({
    table: new WordTable(fertility, new LinkLexicon(layers)),
    context: [new NgramFeature(LANGUAGE_MODEL, languageModel), new JumpFeature(jumps)],
    limits: { ...settings, optionLimit: OPTIONS_FACTOR * settings.optionLimit },
    isMask,
  }),
};
