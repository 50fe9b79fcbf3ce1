import { InputError } from '../core/errors';
import { NONE, type Fst } from './fst';
import { reversed, stateCount, topologicalOrder, type Graph } from './graph';
import { TROPICAL, type Semiring } from './semiring';

/** A change in cost that is too small to pass on round a cycle. */
const CONVERGED = 1e-10;

/** For each state, the semiring's sum over all paths to it from the start. */
export function distancesFromStart(fst: Fst, semiring: Semiring = TROPICAL): Float64Array {
  const initial = new Float64Array(stateCount(fst)).fill(Infinity);
  if (fst.start !== NONE) initial[fst.start] = 0;
  return spread(fst, initial, semiring);
}

/** For each state, the sum over all paths from it to the end, final weights included. That of the start is the total. */
export function distancesToEnd(fst: Fst, semiring: Semiring = TROPICAL): Float64Array {
  return spread(reversed(fst), Float64Array.from(fst.finals), semiring);
}

function spread(graph: Graph, distances: Float64Array, semiring: Semiring): Float64Array {
  const { starts, targets, weights } = graph;
  const order = topologicalOrder(graph);
  const settled = new Uint8Array(distances.length);
  for (const state of order) {
    settled[state] = 1;
    for (let arc = starts[state]; arc < starts[state + 1]; arc++) {
      distances[targets[arc]] = semiring.plus(distances[targets[arc]], distances[state] + weights[arc]);
    }
  }
  if (order.length < distances.length) {
    spreadRoundCycles(graph, distances, [...settled.keys()].filter((state) => !settled[state]), semiring);
  }
  return distances;
}

/** Mohri's (2002) generic algorithm: each state passes on only what it has gained since its last turn. */
function spreadRoundCycles(graph: Graph, distances: Float64Array, states: number[], { plus, extraPasses }: Semiring): void {
  const { starts, targets, weights } = graph;
  const gained = distances.slice();
  const queued = new Uint8Array(distances.length).fill(1);
  for (let queue = states, pass = 0; queue.length > 0; pass++) {
    if (pass > states.length + extraPasses) {
      throw new InputError('the sum over paths does not converge; give every cycle of the transducer a higher cost');
    }
    const next: number[] = [];
    for (const state of queue) {
      const gain = gained[state];
      gained[state] = Infinity;
      queued[state] = 0;
      for (let arc = starts[state]; arc < starts[state + 1]; arc++) {
        const target = targets[arc];
        const distance = plus(distances[target], gain + weights[arc]);
        if (!(distance < distances[target] - CONVERGED)) continue;
        distances[target] = distance;
        gained[target] = plus(gained[target], gain + weights[arc]);
        if (!queued[target]) next.push(target);
        queued[target] = 1;
      }
    }
    queue = next;
  }
}
