import type { Spelled } from '../agreement/word-forms';
import type { Evidence } from './search';

/** The standard deviation of the log length ratio of two unrelated units. */
const CHANCE_SPREAD = 0.8;
/** For translations its variance is FIXED_VARIANCE + VARIANCE_PER_LETTER / length (after Gale and Church 1993). */
const FIXED_VARIANCE = 0.008;
const VARIANCE_PER_LETTER = 2.5;

/** Letters and the spaces after words; at least 1. */
export function letterCount({ forms: { letters }, words }: Spelled): number {
  return words.reduce((sum, word) => sum + letters.starts[word + 1] - letters.starts[word] + 1, 1);
}

/** Evidence from lengths alone, when a translation has `ratio` letters for each source letter. */
export function lengthEvidence(
  sourceLengths: readonly number[], targetLengths: readonly number[], ratio: number,
): Evidence {
  return (i, sources, j, targets) => {
    const source = sourceLengths[i] + (sources > 1 ? sourceLengths[i + 1] : 0);
    const target = targetLengths[j] + (targets > 1 ? targetLengths[j + 1] : 0);
    const variance = FIXED_VARIANCE + VARIANCE_PER_LETTER / Math.max(source, target);
    const squared = Math.log(target / (ratio * source)) ** 2 / variance;
    // Student's t with five degrees of freedom: free translations are too common for a normal tail.
    const tail = 1 + squared / 5;
    return Math.log(CHANCE_SPREAD / (Math.sqrt(variance) * tail * tail * tail));
  };
}

export function total(lengths: readonly number[]): number {
  return lengths.reduce((sum, length) => sum + length, 0);
}
