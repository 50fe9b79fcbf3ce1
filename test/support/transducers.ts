import type { Random } from '../../src/engine/core/random';
import { FstBuilder, NONE, type Fst } from '../../src/engine/transducers/fst';

/**
 * Labels are 0 (epsilon) to 2 and each arc has its own tag. Weights are sixty-fourths, so that sums are exact; they may be
 * negative without cycles, and with cycles are high enough for sums of probabilities to converge.
 */
export function randomFst(random: Random, { cyclic = false, states = 5 } = {}): Fst {
  const builder = new FstBuilder();
  const weight = () => (cyclic ? 1.5 : -1) + random.below(256) / 64;
  for (let state = 0, tag = 0; state < states; state++) {
    builder.setFinal(state, state === states - 1 || random.next() < 0.3 ? weight() : Infinity);
    const first = cyclic ? 0 : state + 1;
    for (let arcs = first < states ? 1 + random.below(3) : 0; arcs > 0; arcs--) {
      builder.addArc(state, first + random.below(states - first), random.below(3), random.below(3), weight(), tag++);
    }
  }
  return builder.build();
}

export interface ListedPath {
  input: string;
  output: string;
  weight: number;
  tags: number[];
}

/** Every path that costs at most `limit`, cheapest first. With a limit, weights must be positive. */
export function allPaths(fst: Fst, limit = Infinity): ListedPath[] {
  const paths: ListedPath[] = [];
  const walk = (state: number, path: ListedPath) => {
    if (path.weight > limit) return;
    const weight = path.weight + fst.finals[state];
    if (weight < Infinity && weight <= limit) paths.push({ ...path, weight });
    for (let arc = fst.starts[state]; arc < fst.starts[state + 1]; arc++) {
      walk(fst.targets[arc], {
        input: path.input + (fst.inputs[arc] || ''),
        output: path.output + (fst.outputs[arc] || ''),
        weight: path.weight + fst.weights[arc],
        tags: [...path.tags, fst.tags[arc]],
      });
    }
  };
  if (fst.start !== NONE) walk(fst.start, { input: '', output: '', weight: 0, tags: [] });
  return paths.sort((a, b) => a.weight - b.weight);
}

export const spelled = (paths: Omit<ListedPath, 'tags'>[]) =>
  paths.map(({ input, output, weight }) => `${input}:${output}/${weight}`).sort();
