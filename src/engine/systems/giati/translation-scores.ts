// González and Casacuberta (2008), section 2.2, for an emitted phrase s and a given phrase t:
//   Pr(s | t) = Poisson(|s|; |t| r) Π_j Σ_i Pr(s_j | t_i),   where r is the ratio of their mean lengths.
// Unlike in IBM 1 proper, the sum is not divided by |t|. It takes in the empty word, which explains unlinked words.
import { shared } from '../../core/memory';
import { rowAt, rowCount, type Rows } from '../../corpus/rows';
import { EMPTY_WORD } from '../../phrases/link-counts';

/** Below this, the empty word does not explain a word: a rare word that stayed unlinked is a sign of a bad pair. */
const LEAST_UNLINKED = 3e-5;

/** The probability of a word given a word of the other language. */
export type WordProbability = (emitted: number, given: number) => number;

/** For each pair, log Pr(emitted | given); -Infinity where some word is explained by none on the other side. */
export function translationScores(emitted: Rows, given: Rows, probability: WordProbability, lengthRatio: number): Float32Array {
  const scores = shared(Float32Array, rowCount(emitted));
  for (let pair = 0; pair < scores.length; pair++) {
    const [words, givenWords] = [rowAt(emitted, pair), rowAt(given, pair)];
    let score = logPoisson(words.length, givenWords.length * lengthRatio);
    for (const word of words) {
      const unlinked = probability(word, EMPTY_WORD);
      score += Math.log(givenWords.reduce((sum, other) => sum + probability(word, other), unlinked >= LEAST_UNLINKED ? unlinked : 0));
    }
    scores[pair] = score;
  }
  return scores;
}

function logPoisson(count: number, mean: number): number {
  let score = -mean;
  for (let factor = 1; factor <= count; factor++) score += Math.log(mean / factor);
  return score;
}
