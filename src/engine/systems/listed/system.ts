import { LANGUAGE_MODEL, NgramFeature } from '../../features/ngram-feature';
import { type NgramData, openNgramModel } from '../../lm/ngram-model';
import type { FeatureInfo } from '../../search/features';
import { PhraseDecoder } from '../../search/phrase-decoder';
import type { System } from '../system';
import { type ListedPairs, ListedTable } from './table';

/** An imported system: tables in place of a corpus. */
export interface ListedData {
  readonly listed: ListedPairs;
  /** Those after the first, which is the core's. */
  readonly languageModels: readonly NgramData[];
}

/** The search ranks a span's options with the language model, so it is given more than it keeps. */
const OFFERED_FACTOR = 4;

/** The feature of an imported system's language model number `index`, from 0. */
export function languageModelFeature(index: number): FeatureInfo {
  return index === 0 ? LANGUAGE_MODEL : { ...LANGUAGE_MODEL, name: `${LANGUAGE_MODEL.name}${index + 1}` };
}

/** Lets `system` open imported tables too, under its own name. */
export function withListedTables<Data extends object>(system: System<Data>): System<Data> {
  return {
    ...system,
    open(data: Data | ListedData, resources) {
      if (!('listed' in data)) return system.open(data, resources);
      const { languageModel, settings, isMask } = resources;
      const models = [languageModel, ...data.languageModels.map(openNgramModel)];
      const context = models.map((model, index) => new NgramFeature(languageModelFeature(index), model));
      return new PhraseDecoder({ table: new ListedTable(data.listed, OFFERED_FACTOR * settings.optionLimit), context, limits: settings, isMask });
    },
  };
}
