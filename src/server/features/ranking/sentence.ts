import { InputError } from '../../../engine/core/errors';
import { byName } from '../../../engine/systems/weights';
import type { TranslateOptions, Translator } from '../../../project/translation/translator';
import type { Feature, Weights } from '../../../protocol/weights';

/** The panels follow any selection, and a whole file would hold up every other request. */
const LONGEST_SOURCE = 1500;

export function assertShort(source: string): void {
  if (source.length > LONGEST_SOURCE) throw new InputError('This text is too long to show here. Select a sentence or a paragraph.');
}

/** The features of a system, and their weights under these options. */
export function describeScoring(translator: Translator, options: TranslateOptions = {}): { features: Feature[]; weights: Weights } {
  const { features, weights } = translator.scoring(options);
  return { features: features.map(({ name, description }) => ({ name, description })), weights: byName(features, weights) };
}
