import type { Candidate, NbestList } from '../../src/protocol/nbest';
import type { Weights } from '../../src/protocol/weights';

export interface Ranked {
  candidate: Candidate;
  score: number;
  /** From 1. */
  rank: number;
}

/** Orders a list by other weights, as the translator would: an exact match first, and of equal scores the earlier. */
export function rank({ features, candidates }: Pick<NbestList, 'features' | 'candidates'>, weights: Weights): Ranked[] {
  const vector = features.map(({ name }) => weights[name] ?? 0);
  return candidates
    .map((candidate) => ({ candidate, score: candidate.values.reduce((sum, value, feature) => sum + value * vector[feature], 0) }))
    .sort((a, b) => Number(isExact(b.candidate)) - Number(isExact(a.candidate)) || b.score - a.score)
    .map((scored, index) => ({ ...scored, rank: index + 1 }));
}

export function isExact({ match }: Candidate): boolean {
  return match === 100;
}
