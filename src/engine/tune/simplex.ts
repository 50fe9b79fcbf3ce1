import { poolObjective, type Optimizer } from './objective';
import { SearchSpace } from './scale';

/** BLEU is a step function, on whose plateaus a simplex collapses; so it starts again, smaller and turned round. */
const STEPS = [0.3, -0.15];
const EVALUATIONS_PER_WEIGHT = 12;

export const simplex: Optimizer = (pool, start, { spreads }) => {
  const space = new SearchSpace(start, spreads);
  const cost = (point: Float64Array): number => -poolObjective(pool, space.weights(point));
  const evaluations = EVALUATIONS_PER_WEIGHT * (space.start.length + 1);
  let point = space.start;
  for (const step of STEPS) point = downhillSimplex(cost, point, { step, evaluations, tolerance: 1e-3 }).point;
  return space.weights(point);
};

export interface SimplexOptions {
  /** The length of the first simplex's edges. */
  readonly step: number;
  /** No new move starts after this many calls of the cost function. */
  readonly evaluations: number;
  /** The search ends when all vertices are this close to the best in every coordinate. */
  readonly tolerance: number;
}

export interface Vertex {
  readonly point: Float64Array;
  readonly cost: number;
}

/** Minimises any function by Nelder and Mead's downhill simplex. The result is never worse than `start`. */
export function downhillSimplex(cost: (point: Float64Array) => number, start: Float64Array, options: SimplexOptions): Vertex {
  let evaluations = 0;
  const vertexAt = (point: Float64Array): Vertex => {
    evaluations++;
    return { point, cost: cost(point) };
  };
  const corners = [...start.keys()].map((axis) => start.with(axis, start[axis] + options.step));
  let vertices = [start, ...corners].map(vertexAt);
  for (;;) {
    vertices.sort((a, b) => a.cost - b.cost);
    const best = vertices[0];
    const isNear = ({ point }: Vertex): boolean =>
      point.every((x, axis) => Math.abs(x - best.point[axis]) <= options.tolerance);
    if (evaluations >= options.evaluations || vertices.every(isNear)) return best;
    const better = replaceWorst(vertices, vertexAt);
    if (better) vertices[vertices.length - 1] = better;
    else vertices = vertices.map((vertex) => (vertex === best ? best : vertexAt(between(best.point, vertex.point, 0.5))));
  }
}

/** Reflects the worst vertex through the others, then expands or contracts. Undefined when only shrinking is left. */
function replaceWorst(sorted: Vertex[], vertexAt: (point: Float64Array) => Vertex): Vertex | undefined {
  const others = sorted.slice(0, -1);
  const worst = sorted[others.length];
  const centre = worst.point.map((_, axis) => others.reduce((sum, { point }) => sum + point[axis], 0) / others.length);
  const along = (share: number): Vertex => vertexAt(between(centre, worst.point, share));
  const reflected = along(-1);
  if (reflected.cost < sorted[0].cost) {
    const expanded = along(-2);
    return expanded.cost < reflected.cost ? expanded : reflected;
  }
  if (reflected.cost < others[others.length - 1].cost) return reflected;
  const contracted = along(reflected.cost < worst.cost ? -0.5 : 0.5);
  return contracted.cost < Math.min(reflected.cost, worst.cost) ? contracted : undefined;
}

function between(from: Float64Array, to: Float64Array, share: number): Float64Array {
  return from.map((value, axis) => value + share * (to[axis] - value));
}
