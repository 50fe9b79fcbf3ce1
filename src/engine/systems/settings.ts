import type { AlignOptions } from '../align/train';
import type { SearchLimits } from '../search/beam-search';

/** Every choice that shapes a model, with no default left open. It is stored with the model. */
export interface Settings extends AlignOptions, SearchLimits {
  readonly tokenized: boolean;
  readonly maxPhraseLength: number;
  /** Of the language model. */
  readonly order: number;
}
