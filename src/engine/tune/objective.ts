import { BLEU_ORDER, brevityPenalty, MATCHES, OUTPUT_LENGTH, REFERENCE_LENGTH, TOTALS } from '../metrics/bleu';
import type { CandidatePool } from './pool';

/** Finds weights that do at least as well on the pool as `start`, at any scale. */
export type Optimizer = (pool: CandidatePool, start: Float64Array, context: OptimizerContext) => Float64Array;

export interface OptimizerContext {
  /** See `featureSpreads`. The weight of a feature with no spread must be left as it is. */
  readonly spreads: Float64Array;
  readonly seed: number;
}

const PSEUDO_COUNT = 0.1;

/** What the optimisers maximise: BLEU in percent, smoothed just enough to have a slope where BLEU itself is 0. */
export function smoothedBleu(statistics: Float64Array): number {
  let product = 1;
  for (let n = 0; n < BLEU_ORDER; n++) {
    product *= (statistics[MATCHES + n] + PSEUDO_COUNT) / (statistics[TOTALS + n] + PSEUDO_COUNT);
  }
  return 100 * brevityPenalty(statistics[OUTPUT_LENGTH], statistics[REFERENCE_LENGTH]) * Math.sqrt(Math.sqrt(product));
}

export function poolObjective(pool: CandidatePool, weights: Float64Array): number {
  return smoothedBleu(pool.bestStatistics(weights));
}
