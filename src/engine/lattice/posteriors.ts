import { logAdd } from '../transducers/semiring';
import { arcScores, type Lattice } from './lattice';

/** For each arc, the share of all paths that take it, where a path weighs exp(`sharpness` × its score). */
export function arcPosteriors(lattice: Lattice, weights: ArrayLike<number>, sharpness = 1): Float64Array {
  const { nodeCount, from, to } = lattice;
  const scores = arcScores(lattice, weights).map((score) => sharpness * score);
  const forward = new Float64Array(nodeCount).fill(-Infinity);
  const backward = forward.slice();
  forward[0] = backward[nodeCount - 1] = 0;
  for (let arc = 0; arc < from.length; arc++) forward[to[arc]] = logAdd(forward[to[arc]], forward[from[arc]] + scores[arc]);
  for (let arc = from.length - 1; arc >= 0; arc--) backward[from[arc]] = logAdd(backward[from[arc]], scores[arc] + backward[to[arc]]);
  return scores.map((score, arc) => Math.exp(forward[from[arc]] + score + backward[to[arc]] - backward[0]));
}
