import { DISCONTINUOUS, MONOTONE, SWAP } from '../phrases/orientation';
import { type ContextFeature, type FeatureInfo, type PhraseTable, type PlacementFeature, Scores } from './features';
import { type Options, ORIENTATION_FIELDS } from './options';
import { isCovered } from './search-graph';

const SEARCH_FEATURES: readonly FeatureInfo[] = [
  { name: 'unknown', description: 'Counts words copied because no translation is known.', weight: -1 },
  { name: 'words', description: 'Counts output words. Raise it for longer translations.', weight: 0.3 },
  { name: 'phrases', description: 'Counts phrases. Lower it to prefer a few long phrases to many short ones.', weight: 0 },
  { name: 'distortion', description: 'Minus the source words jumped over. Raise it to keep the source order.', weight: 0.06 },
];

const ORIENTATION_FEATURES: readonly FeatureInfo[] = [
  ['monotoneBefore', 'follows on from the phrase before it'],
  ['swapBefore', 'changes places with the phrase before it'],
  ['jumpBefore', 'is reached by a jump'],
  ['monotoneAfter', 'leads on to the phrase after it'],
  ['swapAfter', 'changes places with the phrase after it'],
  ['jumpAfter', 'is left by a jump'],
].map(([name, what]) => ({ name, description: `How usual it is that this phrase ${what}, where it does.`, weight: 0.08 }));

/** Stands for the option before the first. */
export const NO_OPTION = -1;

/** The log-linear model. Its vector is: the table's features, SEARCH_FEATURES, orientations, context, placement. */
export class Scorer {
  readonly features: readonly FeatureInfo[];
  /** The values that belong to an option alone: the table's, then `unknown`. */
  readonly optionValueCount: number;
  private readonly hasOrientations: boolean;
  private readonly hierarchical: boolean;
  private readonly orientationsAt: number;
  private readonly contextOffsets: readonly number[];
  private readonly scores = new Scores(new Float64Array(0));
  private options!: Options;

  constructor(table: PhraseTable, readonly context: readonly ContextFeature[], private readonly placement?: PlacementFeature) {
    this.hasOrientations = table.defaultOrientations !== undefined;
    this.hierarchical = table.hierarchical ?? false;
    const features = [...table.features, ...SEARCH_FEATURES, ...(this.hasOrientations ? ORIENTATION_FEATURES : [])];
    this.optionValueCount = table.features.length + 1;
    this.orientationsAt = table.features.length + SEARCH_FEATURES.length;
    this.contextOffsets = context.map((feature) => features.push(...feature.features) - feature.features.length);
    this.features = placement ? [...features, placement.info] : features;
  }

  /** Readies the scorer for a sentence, and gives the first state of each context feature. */
  start(options: Options, weights: Float64Array): number[] {
    this.options = options;
    this.scores.weights = weights;
    this.placement?.start(options.sentence);
    return this.context.map((feature) => feature.start(options));
  }

  get distortionWeight(): number {
    return this.scores.weights[this.orientationsAt - 1];
  }

  /** The part of an option's score that no context changes. */
  optionScore(option: number): number {
    const { scores, options, optionValueCount } = this;
    scores.total = scores.offset = 0;
    for (let i = 0; i < optionValueCount; i++) scores.add(i, options.values[option * optionValueCount + i]);
    scores.add(optionValueCount, options.wordStarts.items[option + 1] - options.wordStarts.items[option]);
    scores.add(optionValueCount + 1, 1);
    return scores.total;
  }

  /** `field` is an orientation to the phrase before, or 3 + one to the phrase after. */
  orientationScore(option: number, field: number): number {
    if (!this.hasOrientations) return 0;
    return this.scores.weights[this.orientationsAt + field] * this.options.orientations[option * ORIENTATION_FIELDS + field];
  }

  /** The orientation of taking a span after the option `previous`, under the coverage `gap` and `window`. */
  turn(previous: number, gap: number, window: number, start: number, end: number): number {
    const previousStart = previous === NO_OPTION ? -1 : this.options.starts.items[previous];
    const previousEnd = previous === NO_OPTION ? 0 : this.options.ends.items[previous];
    if (!this.hierarchical) return turnBetween(previousStart, previousEnd, start, end);
    if (start >= previousEnd) return isCovered(gap, window, previousEnd, start) ? MONOTONE : DISCONTINUOUS;
    return isCovered(gap, window, end, previousStart) ? SWAP : DISCONTINUOUS;
  }

  placementScore(gap: number, window: number, start: number, end: number): number {
    return this.placement === undefined ? 0 : this.scores.weights[this.features.length - 1] * this.placement.value(gap, window, start, end);
  }

  contextEstimate(option: number): number {
    const { scores, context } = this;
    scores.total = 0;
    for (let i = 0; i < context.length; i++) {
      scores.offset = this.contextOffsets[i];
      context[i].estimate(option, scores);
    }
    return scores.total;
  }

  /** Scores an option after the states at `states[from]`, and writes those that follow to `next`. */
  contextScore(states: Int32Array, from: number, option: number, completes: boolean, next: Int32Array): number {
    const { scores, context } = this;
    scores.total = 0;
    for (let i = 0; i < context.length; i++) {
      scores.offset = this.contextOffsets[i];
      next[i] = context[i].extend(states[from + i], option, scores);
      if (completes) context[i].finish(next[i], scores);
    }
    return scores.total;
  }

  /** Writes the feature values of one step into `values`. `gap` and `window` are the coverage before it. */
  record(previous: number, states: Int32Array, from: number, option: number, completes: boolean, values: Float64Array, gap = 0, window = 0): void {
    const { scores, options, orientationsAt } = this;
    const [start, end] = [options.starts.items[option], options.ends.items[option]];
    scores.recorded = values.fill(0);
    this.optionScore(option);
    this.contextScore(states, from, option, completes, SPARE_STATES);
    scores.recorded = undefined;
    values[orientationsAt - 1] -= Math.abs(start - (previous === NO_OPTION ? 0 : options.ends.items[previous]));
    if (this.placement) values[this.features.length - 1] = this.placement.value(gap, window, start, end);
    if (!this.hasOrientations) return;
    const turn = this.turn(previous, gap, window, start, end);
    values[orientationsAt + turn] = options.orientations[option * ORIENTATION_FIELDS + turn];
    if (previous !== NO_OPTION) values[orientationsAt + 3 + turn] = options.orientations[previous * ORIENTATION_FIELDS + 3 + turn];
  }
}

const SPARE_STATES = new Int32Array(64);

export function turnBetween(previousStart: number, previousEnd: number, start: number, end: number): number {
  if (start === previousEnd) return MONOTONE;
  return end === previousStart ? SWAP : DISCONTINUOUS;
}
