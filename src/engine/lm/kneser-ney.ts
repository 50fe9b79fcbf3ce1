// Interpolated modified Kneser-Ney (Chen and Goodman 1998, section 3), stored in back-off form:
//   p(w | h) = (c(hw) - D(c(hw))) / c(h·) + γ(h) p(w | h without its first word)
// The n-grams seen once that a large model leaves out still count in c(h·), and all their mass goes to γ(h).
import { shared } from '../core/memory';
import type { Task } from '../core/tasks';
import type { Rows } from '../corpus/rows';
import { SENTENCE_START } from '../corpus/vocabulary';
import { countWithin, type NgramCounts, type Singletons } from './ngram-counts';
import type { NgramData } from './ngram-model';

/** `counts` are the adjusted ones. With the discounts, they let later text be added without starting again. */
export interface KneserNeyData extends NgramData, NgramCounts {
  /** For each order from 1: what is taken from a count of 0, 1, 2, and 3 or more. */
  readonly discounts: readonly (readonly number[])[];
  /** N-grams seen once were left out. */
  readonly pruned?: true;
}

export interface KneserNeyInput {
  readonly texts: readonly Rows[];
  readonly vocabularySize: number;
  readonly order: number;
  /** Above so many n-grams, those seen once are left out, the longest first. */
  readonly budget?: number;
}

export const kneserNeyTask: Task<KneserNeyInput, KneserNeyData> = { name: 'kneser-ney', run: estimateKneserNey };

/** For text too small or too repetitive to estimate discounts from. */
const FALLBACK_DISCOUNTS = [0, 0.5, 1, 1.5];

/** About 200 MB. */
const USUAL_BUDGET = 10_000_000;

export function estimateKneserNey({ texts, vocabularySize, order, budget = USUAL_BUDGET }: KneserNeyInput): KneserNeyData {
  const { trie, singletons } = countWithin(texts, vocabularySize, order, budget);
  const { orderStarts, childStarts } = trie;
  adjustCounts(trie, singletons);
  const model: KneserNeyData = {
    ...trie,
    discounts: orderStarts.slice(1).map((end, i) => estimateDiscounts(trie.counts.subarray(orderStarts[i], end), singletons?.counts[i + 1])),
    ...(singletons && { pruned: true }),
    logProbabilities: shared(Float32Array, orderStarts[order]),
    backoffs: shared(Float32Array, orderStarts[order - 1]),
  };
  // Plain probabilities first, since each order is built on the one below.
  const probabilities = model.logProbabilities;
  const uniform = 1 / trie.counts.subarray(0, vocabularySize).reduce((seen, count) => seen + Math.min(count, 1), 1);
  const unigramRest = discount(model, 0, vocabularySize, model.discounts[0]);
  for (let word = 0; word < vocabularySize; word++) probabilities[word] += unigramRest * uniform;
  for (let length = 1; length < order; length++) {
    for (let context = orderStarts[length - 1]; context < orderStarts[length]; context++) {
      const rest = discount(model, childStarts[context], childStarts[context + 1], model.discounts[length], singletons?.after[context]);
      model.backoffs[context] = Math.log(rest);
      for (let node = childStarts[context]; node < childStarts[context + 1]; node++) {
        probabilities[node] += rest * probabilities[trie.suffixes[node]];
      }
    }
  }
  for (let node = 0; node < probabilities.length; node++) probabilities[node] = Math.log(probabilities[node]);
  return model;
}

/** A model from elsewhere in the place of a trained one. It has no counts, so it cannot learn more. */
export function withoutCounts(model: NgramData): KneserNeyData {
  return { ...model, counts: shared(Int32Array, 0), discounts: [] };
}

/** Below the highest order, an n-gram counts the different words seen before it, unless it starts a sentence. */
function adjustCounts({ orderStarts, suffixes, counts }: NgramCounts, singletons?: Singletons): void {
  const predecessors = singletons?.before ?? new Int32Array(orderStarts[orderStarts.length - 2]);
  for (let node = orderStarts[1]; node < counts.length; node++) predecessors[suffixes[node]]++;
  for (let node = 0; node < predecessors.length; node++) if (predecessors[node] > 0) counts[node] = predecessors[node];
  counts[SENTENCE_START] = 0;
}

/** Chen and Goodman's equation 26, from the numbers of n-grams seen one to four times. */
function estimateDiscounts(counts: Int32Array, leftOut = 0): readonly number[] {
  const seen = [0, leftOut, 0, 0, 0];
  for (let node = 0; node < counts.length; node++) if (counts[node] <= 4) seen[counts[node]]++;
  const y = seen[1] / (seen[1] + 2 * seen[2]);
  const discounts = [1, 2, 3].map((count) => count - ((count + 1) * y * seen[count + 1]) / seen[count]);
  return discounts.every((amount, i) => amount > 0 && amount <= i + 1) ? [0, ...discounts] : FALLBACK_DISCOUNTS;
}

/** Writes the discounted relative frequencies of one context's n-grams, and returns the mass left over, γ. */
function discount({ counts, logProbabilities }: KneserNeyData, start: number, end: number, amounts: readonly number[], leftOut = 0): number {
  let total = leftOut;
  let taken = leftOut;
  for (let node = start; node < end; node++) total += counts[node];
  if (total === 0) return 1;
  for (let node = start; node < end; node++) {
    const amount = amounts[Math.min(counts[node], 3)];
    logProbabilities[node] = (counts[node] - amount) / total;
    taken += amount;
  }
  return taken / total;
}
