import type { Random } from '../core/random';
import type { LineOptimum } from './line-search';
import { poolObjective } from './objective';
import { modelScore, type CandidatePool, type PackedPool } from './pool';
import type { SearchSpace } from './scale';

/** Picks a step along a line on which each candidate scores `offsets + step * slopes`. */
export type LineSearch = (pool: PackedPool, offsets: Float64Array, slopes: Float64Array) => LineOptimum;

/** Moves one weight at a time. It keeps every candidate's score, so a move costs one column of the pool. */
export class CoordinateAscent {
  objective: number;
  private readonly pool: PackedPool;
  private readonly scores: Float64Array;
  private readonly slopes: Float64Array;

  constructor(pool: CandidatePool, private readonly space: SearchSpace, readonly point: Float64Array) {
    const weights = space.weights(point);
    this.pool = pool.pack();
    this.objective = poolObjective(pool, weights);
    this.scores = new Float64Array(pool.size).map((_, candidate) => modelScore(this.pool, candidate, weights));
    this.slopes = new Float64Array(pool.size);
  }

  /** Searches along every axis once, in random order, and returns the gain. */
  sweep(search: LineSearch, random: Random): number {
    const { pool, scores, slopes } = this;
    const before = this.objective;
    for (const axis of random.permutation(this.point.length)) {
      const [feature, unit] = [this.space.features[axis], this.space.unit(axis)];
      for (let i = 0; i < slopes.length; i++) slopes[i] = unit * pool.features[i * pool.featureCount + feature];
      const { step, objective } = search(pool, scores, slopes);
      if (objective <= this.objective) continue;
      this.objective = objective;
      this.point[axis] += step;
      for (let i = 0; i < scores.length; i++) scores[i] += step * slopes[i];
    }
    return this.objective - before;
  }
}
