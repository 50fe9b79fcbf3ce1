import type { Executor } from '../core/tasks';
import { eachString } from '../corpus/strings';
import { FIRST_WORD } from '../corpus/vocabulary';
import { type KneserNeyData, kneserNeyTask } from '../lm/kneser-ney';
import { NgramModel } from '../lm/ngram-model';
import { buildPhraseIndex, type PhraseIndex } from '../phrases/phrase-index';
import { isMask } from '../text/codec';
import type { Settings } from './settings';
import type { Resources, TrainingText } from './system';

/** What every model has, whichever systems it holds. */
export interface Core {
  readonly phrases: PhraseIndex;
  readonly languageModel: KneserNeyData;
  /** The target words that stand for protected text. */
  readonly masks: readonly number[];
}

export async function buildCore({ bitext, links, mono, settings }: TrainingText, executor: Executor): Promise<Core> {
  const { sentences, vocabularySize, words } = bitext.target;
  const building = Promise.all([
    buildPhraseIndex({ bitext, links, maxPhraseLength: settings.maxPhraseLength }, executor),
    executor.run(kneserNeyTask, { texts: [sentences, mono], vocabularySize, order: settings.order }),
  ]);
  const masks = [...eachString(words)].flatMap((word, index) => (isMask(word) ? [FIRST_WORD + index] : []));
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
