/** The shape of a transducer without its labels. State `s` owns the arcs from `starts[s]` up to `starts[s + 1]`. */
export interface Graph {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float32Array;
}

export function stateCount(graph: Graph): number {
  return graph.starts.length - 1;
}

/** The same states with every arc turned round. */
export function reversed(graph: Graph): Graph {
  const sources = new Int32Array(graph.targets.length);
  for (let state = 0; state < stateCount(graph); state++) sources.fill(state, graph.starts[state], graph.starts[state + 1]);
  const { order, starts } = sortByKey(graph.targets, stateCount(graph));
  const weights = new Float32Array(order.length).map((_, at) => graph.weights[order[at]]);
  return { starts, targets: order.map((arc) => sources[arc]), weights };
}

/** 1 for each state that can be reached from one of `origins`. */
export function reachable(graph: Graph, origins: readonly number[]): Uint8Array {
  const { starts, targets } = graph;
  const reached = new Uint8Array(stateCount(graph));
  const pending = [...origins];
  for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
    if (reached[state]) continue;
    reached[state] = 1;
    for (let arc = starts[state]; arc < starts[state + 1]; arc++) if (!reached[targets[arc]]) pending.push(targets[arc]);
  }
  return reached;
}

/** The states, each before all that it leads to. Those on a cycle or after one are left out. */
export function topologicalOrder(graph: Graph): Int32Array {
  const { starts, targets } = graph;
  const arcsIn = new Int32Array(stateCount(graph));
  for (let arc = 0; arc < targets.length; arc++) arcsIn[targets[arc]]++;
  const order = new Int32Array(arcsIn.length);
  let length = 0;
  for (let state = 0; state < arcsIn.length; state++) if (arcsIn[state] === 0) order[length++] = state;
  for (let at = 0; at < length; at++) {
    for (let arc = starts[order[at]]; arc < starts[order[at] + 1]; arc++) {
      if (--arcsIn[targets[arc]] === 0) order[length++] = targets[arc];
    }
  }
  return order.subarray(0, length);
}

/** A stable counting sort: the indexes with key `k` are `order` from `starts[k]` up to `starts[k + 1]`. */
export function sortByKey(keys: Int32Array, keyCount: number): { order: Int32Array; starts: Int32Array } {
  const starts = new Int32Array(keyCount + 1);
  for (let i = 0; i < keys.length; i++) starts[keys[i]]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const order = new Int32Array(keys.length);
  for (let i = keys.length - 1; i >= 0; i--) order[--starts[keys[i]]] = i;
  return { order, starts };
}
