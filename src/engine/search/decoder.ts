import type { Lattice } from '../lattice/lattice';
import type { FeatureInfo } from './features';
import type { Options } from './options';
import type { SourceSentence } from './source-sentence';

/** Translates a sentence into a lattice with at least one path. Every system is one of these. */
export interface Decoder {
  readonly features: readonly FeatureInfo[];
  decode(sentence: SourceSentence, request: DecodeRequest): Lattice;
}

export interface DecodeRequest {
  /** In the order of `features`. */
  readonly weights: Float64Array;
  /** Lets the decoder leave out all but the best path. */
  readonly bestOnly?: boolean;
  /** Adds and excludes options before the search, in the systems that have them: pins, bans and terms. */
  readonly adjust?: (options: Options) => void;
}
