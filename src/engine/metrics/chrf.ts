import { NgramMatcher } from './ngram-matcher';

const ORDER = 6;
/** Recall counts this many times as much as precision. */
const BETA = 2;

/** The statistics are three runs of ORDER counts: n-grams matched, in the output, and in the reference. */
const IN_OUTPUT = ORDER;
const IN_REFERENCE = 2 * ORDER;
export const CHRF_WIDTH = 3 * ORDER;

/** chrF2 in percent (Popović 2015), from precision and recall averaged over the orders that both sides have. */
export function chrfScore(statistics: ArrayLike<number>): number {
  let [precision, recall, orders] = [0, 0, 0];
  for (let n = 0; n < ORDER; n++) {
    if (statistics[IN_OUTPUT + n] === 0 || statistics[IN_REFERENCE + n] === 0) continue;
    precision += statistics[n] / statistics[IN_OUTPUT + n];
    recall += statistics[n] / statistics[IN_REFERENCE + n];
    orders++;
  }
  if (precision === 0) return 0;
  [precision, recall] = [precision / orders, recall / orders];
  return 100 * (((1 + BETA ** 2) * precision * recall) / (BETA ** 2 * precision + recall));
}

/** The statistics against the reference that scores best. The arrays hold characters. */
export function chrfStatistics(output: Int32Array, references: readonly Int32Array[]): Int32Array {
  return references
    .map((reference) => statisticsAgainst(output, reference))
    .reduce((best, rival) => (chrfScore(rival) > chrfScore(best) ? rival : best));
}

function statisticsAgainst(output: Int32Array, reference: Int32Array): Int32Array {
  const statistics = new Int32Array(CHRF_WIDTH);
  new NgramMatcher([reference], ORDER).match(output, statistics, 0);
  // An order that the reference is too short for does not count against the output.
  for (let n = 0; n < Math.min(ORDER, reference.length); n++) {
    statistics[IN_OUTPUT + n] = Math.max(0, output.length - n);
    statistics[IN_REFERENCE + n] = reference.length - n;
  }
  return statistics;
}
