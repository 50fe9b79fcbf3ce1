import { Random } from '../core/random';

/** A metric's statistics for each sentence, in rows of `width`, and its score for any sum of rows. */
export interface SentenceStatistics {
  readonly width: number;
  readonly rows: Float64Array;
  score(sum: Float64Array): number;
}

/** A 95% confidence interval. */
export interface Interval {
  readonly low: number;
  readonly high: number;
}

const SEED = 1;

export function corpusScore(statistics: SentenceStatistics): number {
  return scoreOfSample(statistics, (draw) => draw);
}

/** Scores of test sets drawn with replacement (Koehn 2004). Every call draws the same sets, so two systems' scores pair up. */
export function resampledScores(statistics: SentenceStatistics, resamples: number): Float64Array {
  const random = new Random(SEED);
  const sentenceCount = statistics.rows.length / statistics.width;
  return Float64Array.from({ length: resamples }, () => scoreOfSample(statistics, () => random.below(sentenceCount)));
}

export function percentileInterval(scores: Float64Array): Interval {
  const sorted = scores.toSorted();
  const tail = Math.floor(0.025 * sorted.length);
  return { low: sorted[tail], high: sorted[sorted.length - 1 - tail] };
}

/** Two-sided: how often resampling alone moves the difference by as much as the difference itself. */
export function pValue(difference: number, resampled: Float64Array): number {
  const asLarge = resampled.filter((value) => Math.abs(value - difference) >= Math.abs(difference)).length;
  return (asLarge + 1) / (resampled.length + 1);
}

function scoreOfSample({ width, rows, score }: SentenceStatistics, sentenceOf: (draw: number) => number): number {
  const sum = new Float64Array(width);
  for (let draw = 0; draw < rows.length / width; draw++) {
    const row = sentenceOf(draw) * width;
    for (let i = 0; i < width; i++) sum[i] += rows[row + i];
  }
  return score(sum);
}
