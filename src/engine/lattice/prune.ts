import { arcScores, type Lattice, LatticeBuilder, scoresToEnd } from './lattice';

export interface PruneLimits {
  /** How much worse than the best a path may score. */
  readonly beam: number;
  /** Narrows the beam until so many arcs are left. Arcs that tie stay together, and the best path always stays. */
  readonly mostArcs?: number;
}

/** The forward and the backward pass add the same scores in different orders. */
const ROUNDING = 1e-9;

/** The arcs that lie on a path within the beam, as a lattice of their own. */
export function pruneLattice(lattice: Lattice, weights: ArrayLike<number>, { beam, mostArcs = Infinity }: PruneLimits): Lattice {
  const { from, to, featureCount } = lattice;
  const scores = arcScores(lattice, weights);
  const losses = arcLosses(lattice, scores);
  const narrowed = mostArcs < losses.length ? losses.toSorted()[Math.max(mostArcs - 1, 0)] : Infinity;
  const limit = Math.min(beam, narrowed) + ROUNDING * (1 + scores.reduce((largest, score) => Math.max(largest, Math.abs(score)), 0));
  // An arc at the very limit may have lost its neighbours to rounding, so connection is checked again.
  const toEnd = scoresToEnd(lattice, scores.map((score, arc) => (losses[arc] <= limit ? score : -Infinity)));
  const numbers = new Int32Array(lattice.nodeCount).fill(-1, 1);
  const builder = new LatticeBuilder(featureCount);
  let nodeCount = 1;
  for (let arc = 0; arc < from.length; arc++) {
    if (!(losses[arc] <= limit) || numbers[from[arc]] < 0 || toEnd[to[arc]] === -Infinity) continue;
    if (numbers[to[arc]] < 0) numbers[to[arc]] = nodeCount++;
    builder.copyArc(lattice, arc, numbers[from[arc]], numbers[to[arc]]);
  }
  return builder.build(nodeCount);
}

/** How much worse than the best path the best one through each arc is. */
function arcLosses(lattice: Lattice, scores: Float64Array): Float64Array {
  const { from, to } = lattice;
  const toEnd = scoresToEnd(lattice, scores);
  const fromStart = new Float64Array(lattice.nodeCount).fill(-Infinity, 1);
  return scores.map((score, arc) => {
    const reached = fromStart[from[arc]] + score;
    fromStart[to[arc]] = Math.max(fromStart[to[arc]], reached);
    return toEnd[0] - reached - toEnd[to[arc]];
  });
}
