import type { Executor } from '../core/tasks';
import { withOwnVocabulary } from '../corpus/bitext';
import { UNKNOWN, Vocabulary } from '../corpus/vocabulary';
import { type KneserNeyData, kneserNeyTask } from '../lm/kneser-ney';
import { NgramModel } from '../lm/ngram-model';
import { buildPhraseIndex, type PhraseIndex } from '../phrases/phrase-index';
import { MASKS } from '../text/masks';
import type { Settings } from './settings';
import type { Resources, TrainingText } from './system';

/** What every model has, whichever systems it holds. */
export interface Core {
  readonly phrases: PhraseIndex;
  readonly languageModel: KneserNeyData;
  /** The target words that stand for protected text. */
  readonly masks: readonly number[];
}

export interface Outside {
  /** A language model to use in place of a trained one. */
  readonly outsideModel?: KneserNeyData;
}

/** The most n-grams that the language model keeps before it leaves out those seen once: about 400 MB. */
const NGRAM_BUDGET = 20_000_000;

export async function buildCore({ bitext, links, mono, outsideModel, settings }: TrainingText & Outside, executor: Executor): Promise<Core> {
  const { sentences, vocabularySize, words } = bitext.target;
  const shape = { maxPhraseLength: settings.maxPhraseLength, hierarchical: settings.reordering === 'hierarchical' };
  const building = Promise.all([
    buildPhraseIndex({ bitext: withOwnVocabulary(bitext), links, ...shape }, executor),
    outsideModel ?? executor.run(kneserNeyTask, { texts: [sentences, mono], vocabularySize, order: settings.order, budget: NGRAM_BUDGET }),
  ]);
  const vocabulary = Vocabulary.unpack(words);
  const masks = Object.values(MASKS).map((mask) => vocabulary.id(mask)).filter((word) => word !== UNKNOWN);
  const [phrases, languageModel] = await building;
  return { phrases, languageModel, masks };
}

/** The resources of a model as it was trained. */
export function trainedResources(core: Core, settings: Settings): Resources {
  const masks = new Uint8Array(Math.max(-1, ...core.masks) + 1);
  for (const word of core.masks) masks[word] = 1;
  return {
    core,
    settings,
    layers: [{ index: core.phrases, sign: 1 }],
    languageModel: new NgramModel(core.languageModel),
    isMask: (word) => word < masks.length && masks[word] === 1,
  };
}
