import type { Options } from './options';
import type { SourceSentence } from './source-sentence';

export interface FeatureInfo {
  /** Stored with weights, so it never changes. */
  readonly name: string;
  /** One plain sentence, for the person who moves its slider. */
  readonly description: string;
  /** The weight before tuning. */
  readonly weight: number;
}

/** Gives the search its options. The first values of each option are those of `features`. */
export interface PhraseTable {
  readonly features: readonly FeatureInfo[];
  /** The orientation scores of an option that the table did not make; absent if it scores no orientations. */
  readonly defaultOrientations?: readonly number[];
  /** Its orientations pass over words that are already translated. */
  readonly hierarchical?: boolean;
  addOptions(options: Options): void;
  /** Adds the options of just that span, and tells whether a longer one from `start` may have any. */
  addSpan?(options: Options, start: number, end: number): boolean;
}

/** A feature function whose value depends on what came before. Paths that agree in every state are merged. */
export interface ContextFeature {
  readonly features: readonly FeatureInfo[];
  /** It reads source words outside an option's span, so it has no meaning unless the input is one sentence. */
  readonly readsSentence?: boolean;
  /** Readies the feature for a sentence, and gives the first state. */
  start(options: Options): number;
  /** Guesses the option's values out of context, to rank options and to estimate the cost of what is left. */
  estimate(option: number, scores: Scores): void;
  /** Adds the values of `option` after `state`, and gives the next state. */
  extend(state: number, option: number, scores: Scores): number;
  finish(state: number, scores: Scores): void;
}

/** A feature of where a phrase is placed. It needs no state, and the search knows its value before it picks an option. */
export interface PlacementFeature {
  readonly info: FeatureInfo;
  start(sentence: SourceSentence): void;
  /** For taking a span next, when `gap` is the first uncovered position and `window` has a bit for each one covered from there. */
  value(gap: number, window: number, start: number, end: number): number;
}

/** Takes feature values. The search wants only their weighted sum; building a lattice also records them. */
export class Scores {
  total = 0;
  /** Where the current feature function's values begin in the whole vector. */
  offset = 0;
  recorded: Float64Array | undefined;

  constructor(public weights: Float64Array) {}

  add(feature: number, value: number): void {
    this.total += this.weights[this.offset + feature] * value;
    if (this.recorded !== undefined) this.recorded[this.offset + feature] += value;
  }
}
