import { FstBuilder, type Arcs, type Fst } from './fst';

/** A transducer whose states come to be as they are reached. They are numbered densely from 0. */
export interface LazyFst {
  readonly start: number;
  /** `firstArc` may replace these arrays, so read them after it. */
  readonly arcs: Arcs;
  /** Works out the state's arcs, once. They run from here up to `endArc`, in no particular order. */
  firstArc(state: number): number;
  /** Only after `firstArc`. */
  endArc(state: number): number;
  finalWeight(state: number): number;
  /** How far the state is through the input: for a cascade, the state of its first transducer. */
  stage(state: number): number;
}

export function asLazy(fst: Fst | LazyFst): LazyFst {
  return 'arcs' in fst ? fst : new StoredFst(fst);
}

class StoredFst implements LazyFst {
  readonly start: number;

  constructor(readonly arcs: Fst) {
    this.start = arcs.start;
  }

  firstArc(state: number): number {
    return this.arcs.starts[state];
  }

  endArc(state: number): number {
    return this.arcs.starts[state + 1];
  }

  finalWeight(state: number): number {
    return this.arcs.finals[state];
  }

  stage(state: number): number {
    return state;
  }
}

/** Every state that the start leads to, under the same numbers. */
export function expand(lazy: LazyFst): Fst {
  const builder = new FstBuilder();
  for (let state = 0, last = lazy.start; state <= last; state++) {
    builder.setFinal(state, lazy.finalWeight(state));
    const first = lazy.firstArc(state);
    const { inputs, outputs, targets, weights, tags } = lazy.arcs;
    for (let arc = first; arc < lazy.endArc(state); arc++) {
      builder.addArc(state, targets[arc], inputs[arc], outputs[arc], weights[arc], tags[arc]);
      last = Math.max(last, targets[arc]);
    }
  }
  return builder.build(lazy.start);
}
