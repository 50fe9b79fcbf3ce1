import { copyOption } from '../search/graph-lattice';
import type { Options } from '../search/options';
import { type Fst, NONE } from '../transducers/fst';
import { sortByKey, topologicalOrder } from '../transducers/graph';
import { prune, trim } from '../transducers/operations';
import { type Lattice, LatticeBuilder } from './lattice';

/**
 * The lattice of a search's transducer, which is trimmed, acyclic and has one final state, pruned to the paths within
 * `beam` of the best. `describe` writes the feature values of the arc with that tag, and gives its option, or NONE.
 */
export function latticeOfTransducer(
  found: Fst,
  beam: number,
  options: Options,
  featureCount: number,
  describe: (tag: number, values: Float64Array) => number,
): Lattice {
  // Under huge weights, rounding can cost even the best path its arcs.
  const pruned = trim(prune(found, beam));
  const fst = pruned.start === NONE ? found : pruned;
  const states = topologicalOrder(fst);
  const nodes = new Int32Array(states.length);
  const from = new Int32Array(fst.targets.length);
  states.forEach((state, node) => {
    nodes[state] = node;
    from.fill(node, fst.starts[state], fst.starts[state + 1]);
  });
  const to = fst.targets.map((state) => nodes[state]);
  const builder = new LatticeBuilder(featureCount);
  const values = new Float64Array(featureCount);
  for (const arc of sortByKey(to, nodes.length).order) {
    const option = describe(fst.tags[arc], values.fill(0));
    if (option === NONE) {
      builder.endArc(from[arc], to[arc], 0, 0, values);
      continue;
    }
    copyOption(options, option, builder);
    builder.endArc(from[arc], to[arc], options.starts.items[option], options.ends.items[option], values);
  }
  return builder.build(nodes.length);
}
