import { InputError } from '../../../engine/core/errors';
import { byName } from '../../../engine/systems/weights';
import { findSystem } from '../../../project/store/model-data';
import type { TranslateOptions, Translator } from '../../../project/translation/translator';
import type { SentenceScoring } from '../../../protocol/nbest';
import { breathe } from '../../context';
import type { Pair } from '../../pair';

/** The panels follow any selection, and a whole file would hold up every other request. */
const LONGEST_SOURCE = 1500;

/** The translator for a panel's sentence, unless the text is too long or the cursor has moved on while the model loaded. */
export async function translatorFor(pair: Pair, source: string, signal: AbortSignal): Promise<Translator> {
  if (source.length > LONGEST_SOURCE) throw new InputError('This text is too long to show here. Select a sentence or a paragraph.');
  const translator = await pair.translator();
  await breathe(signal);
  return translator;
}

/** A system's features, and their weights under these options. */
export function describeScoring(translator: Translator, options: TranslateOptions = {}): Omit<SentenceScoring, 'source'> {
  const { features, weights } = translator.scoring(options);
  return {
    system: findSystem(translator.data, options.system).name,
    systems: [...translator.info.systems],
    features: features.map(({ name, description }) => ({ name, description })),
    weights: byName(features, weights),
  };
}
