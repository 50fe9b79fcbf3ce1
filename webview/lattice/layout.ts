/** Room for a curve between a node and the label of an arc. */
export const BEND = 18;

interface Arc {
  from: number;
  to: number;
}

export interface Layout {
  /** By node. Lanes count from 0. */
  x: number[];
  nodeLanes: number[];
  arcLanes: number[];
  laneCount: number;
}

/**
 * Lays a lattice out along lanes. Each arc has a lane to itself between its two nodes, so labels never overlap.
 * `arcs` are in order of `to`; `order` lists them by importance, and the earlier get the upper lanes.
 */
export function layOut(nodeCount: number, arcs: readonly Arc[], widths: readonly number[], order: readonly number[]): Layout {
  const x = new Array<number>(nodeCount).fill(0);
  arcs.forEach(({ from, to }, arc) => (x[to] = Math.max(x[to], x[from] + widths[arc] + 2 * BEND)));
  const lanes: Arc[][] = [];
  const nodeLanes = new Array<number>(nodeCount).fill(-1);
  const arcLanes = new Array<number>(arcs.length).fill(0);
  // Two arcs that met in a lane without sharing a node would seem to be joined.
  const precedes = (a: Arc, b: Arc): boolean => a.to === b.from || x[a.to] + BEND < x[b.from];
  for (const index of order) {
    const arc = arcs[index];
    const isFree = (lane: number): boolean => lane >= 0 && lanes[lane].every((other) => precedes(other, arc) || precedes(arc, other));
    const lane = [nodeLanes[arc.from], nodeLanes[arc.to], ...lanes.keys()].find(isFree) ?? lanes.push([]) - 1;
    lanes[lane].push(arc);
    arcLanes[index] = lane;
    for (const node of [arc.from, arc.to]) if (nodeLanes[node] < 0) nodeLanes[node] = lane;
  }
  return { x, nodeLanes, arcLanes, laneCount: lanes.length };
}
