import { NgramMatcher } from './ngram-matcher';

export const BLEU_ORDER = 4;

/** BLEU's statistics add up over sentences: two lengths, then the matched and all n-grams of each order. */
export const OUTPUT_LENGTH = 0;
export const REFERENCE_LENGTH = 1;
export const MATCHES = 2;
export const TOTALS = MATCHES + BLEU_ORDER;
export const BLEU_WIDTH = TOTALS + BLEU_ORDER;

/** BLEU in percent (Papineni et al. 2002). As in sacreBLEU, orders with no match count 1/2, 1/4… of a match. */
export function bleuScore(statistics: ArrayLike<number>): number {
  if (statistics[MATCHES] === 0) return 0;
  let product = 1;
  let pseudoMatch = 1;
  for (let n = 0; n < BLEU_ORDER; n++) {
    if (statistics[TOTALS + n] === 0) return 0;
    product *= (statistics[MATCHES + n] || (pseudoMatch /= 2)) / statistics[TOTALS + n];
  }
  return 100 * brevityPenalty(statistics[OUTPUT_LENGTH], statistics[REFERENCE_LENGTH]) * product ** (1 / BLEU_ORDER);
}

export function brevityPenalty(outputLength: number, referenceLength: number): number {
  return outputLength >= referenceLength ? 1 : Math.exp(1 - referenceLength / outputLength);
}

/** One sentence's references as word ids, indexed once to score any number of outputs. */
export class BleuReferences {
  private readonly matcher: NgramMatcher;
  /** Ascending, so that the shorter wins a tie for the closest. */
  private readonly lengths: number[];

  constructor(references: readonly ArrayLike<number>[]) {
    this.matcher = new NgramMatcher(references, BLEU_ORDER);
    this.lengths = references.map((reference) => reference.length).sort((a, b) => a - b);
  }

  /** Writes BLEU_WIDTH numbers to `statistics` from `offset` on, and returns that array. */
  statistics(output: ArrayLike<number>, statistics: Int32Array = new Int32Array(BLEU_WIDTH), offset = 0): Int32Array {
    statistics[offset + OUTPUT_LENGTH] = output.length;
    statistics[offset + REFERENCE_LENGTH] = this.closestLength(output.length);
    this.matcher.match(output, statistics, offset + MATCHES);
    for (let n = 0; n < BLEU_ORDER; n++) statistics[offset + TOTALS + n] = Math.max(0, output.length - n);
    return statistics;
  }

  private closestLength(outputLength: number): number {
    let closest = this.lengths[0];
    for (const length of this.lengths) {
      if (Math.abs(length - outputLength) < Math.abs(closest - outputLength)) closest = length;
    }
    return closest;
  }
}
