import type { Random } from '../core/random';
import type { LineOptimum } from './line-search';
import { poolObjective } from './objective';
import { modelScore, type CandidatePool, type PackedPool } from './pool';
import type { SearchSpace } from './scale';

/** Picks a step along a line on which each candidate scores `offsets + step * slopes`. */
export type LineSearch = (pool: PackedPool, offsets: Float64Array, slopes: Float32Array) => LineOptimum;

export interface Summit {
  readonly point: Float64Array;
  readonly objective: number;
}

/** Moves one weight at a time. It keeps every candidate's score, so a move reads one column of the pool. */
export class CoordinateAscent {
  /** For each axis, what a step of 1 adds to each candidate's score. */
  private readonly columns: Float32Array[];

  constructor(private readonly pool: CandidatePool, private readonly space: SearchSpace, private readonly random: Random) {
    const { features, featureCount } = pool.pack();
    this.columns = space.features.map((feature, axis) => {
      const column = new Float32Array(pool.size);
      for (let i = 0, unit = space.unit(axis); i < column.length; i++) column[i] = unit * features[i * featureCount + feature];
      return column;
    });
  }

  /** Sweeps all axes in random order with each search in turn, or until a sweep gains less than `smallGain`. */
  climb(start: Float64Array, searches: readonly LineSearch[], smallGain = 0): Summit {
    const packed = this.pool.pack();
    const point = start.slice();
    const weights = this.space.weights(point);
    const scores = new Float64Array(this.pool.size).map((_, candidate) => modelScore(packed, candidate, weights));
    let objective = poolObjective(this.pool, weights);
    for (const search of searches) {
      const before = objective;
      for (const axis of this.random.permutation(point.length)) {
        const slopes = this.columns[axis];
        const found = search(packed, scores, slopes);
        if (found.objective <= objective) continue;
        objective = found.objective;
        point[axis] += found.step;
        for (let i = 0; i < scores.length; i++) scores[i] += found.step * slopes[i];
      }
      if (objective - before < smallGain) break;
    }
    return { point, objective };
  }
}
