import { Random } from '../../../src/engine/core/random';
import { BleuReferences } from '../../../src/engine/metrics/bleu';
import { CandidatePool, type Candidate } from '../../../src/engine/tune/pool';

export const dot = (weights: ArrayLike<number>, { features }: Candidate) =>
  Array.from(features).reduce((sum, value, k) => sum + value * weights[k], 0);

/**
 * Candidates are references with words spoilt at random. Features 0 and 1 count the spoilt words of each half,
 * the last is constant and the others are noise; each is multiplied by its entry in `scales`.
 */
export function toyProblem(sentences: number, candidates: number, scales: number[], seed = 1) {
  const random = new Random(seed);
  const references = Array.from({ length: sentences }, () => [Int32Array.from({ length: 12 }, () => random.below(50))]);
  const lists = references.map(([reference]) =>
    Array.from({ length: candidates }, (): Candidate => {
      const words = reference.map((word) => (random.next() < 0.3 ? -1 : word));
      const spoilt = [words.subarray(0, 6), words.subarray(6)].map((half) => half.filter((word) => word < 0).length);
      const value = (k: number) => (k === scales.length - 1 ? 1 : 2 * random.next() - (spoilt[k] ?? 0));
      return { words, features: scales.map((scale, k) => Math.fround(scale * value(k))) };
    }),
  );
  const decode = async (weights: Float64Array) =>
    lists.map((list) =>
      list
        .map((candidate) => ({ candidate, score: dot(weights, candidate) }))
        .sort((a, b) => b.score - a.score)
        .slice(0, 10)
        .map(({ candidate }) => candidate),
    );
  const fullPool = () => {
    const pool = CandidatePool.empty(sentences, scales.length);
    pool.add(lists, references.map((sentence) => new BleuReferences(sentence)));
    return pool;
  };
  return { references, lists, decode, fullPool };
}
