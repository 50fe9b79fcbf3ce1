import { Random } from '../core/random';
import { BLEU_WIDTH } from '../metrics/bleu';
import { CoordinateAscent, type LineSearch } from './coordinate-ascent';
import type { LineOptimum } from './line-search';
import { smoothedBleu, type Optimizer } from './objective';
import { addStatistics, type PackedPool } from './pool';
import { SearchSpace } from './scale';

const SPACINGS = [0.2, 0.1, 0.05, 0.025, 0.0125];
/** Nearest first, so that a tie goes to the smaller move. */
const GRID_POINTS = [1, -1, 2, -2, 3, -3];

/** Grid search, one weight at a time on ever finer grids: a joint grid over 20 weights would have 7^20 points. */
export const grid: Optimizer = (pool, start, { spreads, seed }) => {
  const space = new SearchSpace(start, spreads);
  const searches = SPACINGS.map((spacing): LineSearch => (packed, offsets, slopes) => {
    const tried = GRID_POINTS.map((point) => tryStep(packed, offsets, slopes, point * spacing));
    return tried.reduce((best, rival) => (rival.objective > best.objective ? rival : best));
  });
  return space.weights(new CoordinateAscent(pool, space, new Random(seed)).climb(space.start, searches).point);
};

function tryStep(pool: PackedPool, offsets: Float64Array, slopes: Float32Array, step: number): LineOptimum {
  const statistics = new Float64Array(BLEU_WIDTH);
  for (let sentence = 0; sentence + 1 < pool.starts.length; sentence++) {
    let best = -1;
    let bestScore = -Infinity;
    for (let candidate = pool.starts[sentence], end = pool.starts[sentence + 1]; candidate < end; candidate++) {
      const score = offsets[candidate] + step * slopes[candidate];
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    if (best >= 0) addStatistics(statistics, pool, best, 1);
  }
  return { step, objective: smoothedBleu(statistics) };
}
