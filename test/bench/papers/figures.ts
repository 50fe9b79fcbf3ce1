import type { Difference, Scores } from '../../../src/engine/metrics/score';
import type { Interval } from '../../../src/engine/metrics/bootstrap';

const tenths = (value: number) => value.toFixed(1).replace('-0.0', '0.0');

const interval = ({ low, high }: Interval) => `(${tenths(low)} to ${tenths(high)})`;

export const bleuOf = ({ bleu, intervals }: Scores) => `${bleu.toFixed(1)} ${interval(intervals!.bleu)}`;

export const gainOf = (gain: Difference) => `${gain.value >= 0.05 ? '+' : ''}${tenths(gain.value)} ${interval(gain)}`;

/** Says only what the interval supports. */
export function verdict(change: string, gain: Difference, reported?: number) {
  const here = `${change} changes BLEU by ${gainOf(gain)}`;
  if (reported === undefined) return `${here}: ${gain.low > 0 ? 'a gain' : gain.high < 0 ? 'a loss' : 'no clear difference'}.`;
  const finding = gain.low <= 0 ? 'does not reproduce at this size' : gain.high < reported ? 'reproduces only in part' : 'reproduces';
  return `${here}, so the paper's gain of ${reported} ${finding}.`;
}
