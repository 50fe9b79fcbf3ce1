import type { LinkCounts } from '../agreement/counts';
import { LinkScorer } from '../agreement/link-scorer';
import type { Spelled } from '../agreement/word-forms';
import type { Grid } from '../grid';
import type { Evidence } from './search';

/** The share of words that a translation draws from the language at large. */
const UNEXPLAINED = 0.3;
/** Words are not independent, so the sum of their evidence is discounted. */
const DISCOUNT = 0.7;

/** For each word of one unit, the sum of its emission ratios over the words of the other. */
interface Support {
  readonly source: Float32Array;
  readonly target: Float32Array;
}

/**
 * Evidence from words: how much likelier IBM model 1 finds each side of a bead given the other than alone.
 * Units have at most MAX_LENGTH words. `ownLinks` gives the weighted links of unit pairs that the counts include.
 */
export function wordEvidence(
  counts: LinkCounts, source: readonly Spelled[], target: readonly Spelled[],
  ownLinks?: (i: number, j: number) => Int32Array | undefined,
): Evidence {
  const scorer = new LinkScorer(counts);
  const rows = new Map<number, Map<number, Support>>();
  const support = (i: number, j: number): Support => {
    const row = rows.get(i) ?? new Map<number, Support>();
    // The search goes row by row and a bead spans two at most.
    if (row.size === 0) rows.set(i, row).delete(i - 2);
    let found = row.get(j);
    if (!found) {
      scorer.score(source[i], target[j], ownLinks?.(i, j));
      row.set(j, (found = { source: rowSums(scorer.backward), target: rowSums(scorer.forward) }));
    }
    return found;
  };

  return (i, sources, j, targets) => {
    const sourceWords = source[i].words.length + (sources > 1 ? source[i + 1].words.length : 0);
    const targetWords = target[j].words.length + (targets > 1 ? target[j + 1].words.length : 0);
    let forSource = 0;
    let forTarget = 0;
    for (let s = i; s < i + sources; s++) {
      forSource += logOdds(support(s, j).source, targets > 1 ? support(s, j + 1).source : undefined, targetWords);
    }
    for (let t = j; t < j + targets; t++) {
      forTarget += logOdds(support(i, t).target, sources > 1 ? support(i + 1, t).target : undefined, sourceWords);
    }
    // The weaker direction decides, or one sentence could account for two that resemble each other.
    return DISCOUNT * Math.min(forSource, forTarget);
  };
}

function rowSums({ given, emitted, emissions }: Grid): Float32Array {
  const sums = new Float32Array(emitted.length);
  for (let j = 0; j < sums.length; j++) {
    for (let i = 0; i < given.length; i++) sums[j] += emissions[j * (given.length + 1) + i];
  }
  return sums;
}

function logOdds(first: Float32Array, second: Float32Array | undefined, givenWords: number): number {
  const weight = (1 - UNEXPLAINED) / Math.max(1, givenWords);
  let sum = 0;
  for (let k = 0; k < first.length; k++) sum += Math.log(UNEXPLAINED + weight * (first[k] + (second ? second[k] : 0)));
  return sum;
}
