import type { AlignOptions } from '../align/train';
import type { SearchLimits } from '../search/beam-search';

/** The models that the `phrase` system can use beside its phrase table and language model. */
export const EXTRAS = ['classes', 'bilingual', 'joint', 'order', 'stems', 'segments'] as const;

/** What a phrase's orientation is judged against: the block translated before it, or the one word beside it. */
export const REORDERINGS = ['hierarchical', 'word'] as const;

/** The models of a second pass over a lattice. */
export const RESCORERS = ['5gram', '6gram', 'segmentation'] as const;

/** Every choice that shapes a model, with no default left open. It is stored with the model. */
export interface Settings extends AlignOptions, SearchLimits {
  readonly tokenized: boolean;
  readonly maxPhraseLength: number;
  /** Of the language model. */
  readonly order: number;
  /** By word when absent. */
  readonly reordering?: (typeof REORDERINGS)[number];
  readonly extras: readonly (typeof EXTRAS)[number][];
  /** For `phrase` and `ttm`; when absent, each has its own default. */
  readonly rescorers?: readonly (typeof RESCORERS)[number][];
  /** Of `phmm`'s length model; absent for the paper's uniform transitions. */
  readonly lengthRate?: number;
}
