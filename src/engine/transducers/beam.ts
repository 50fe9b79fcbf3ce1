import { InputError } from '../core/errors';
import { MaxHeap } from '../core/heap';
import { grown } from '../core/memory';
import { FstBuilder, NONE, type Fst } from './fst';
import type { LazyFst } from './lazy';
import { trim } from './operations';

export interface BeamOptions {
  /** How much more than the best of its stage a state may cost. */
  readonly beam: number;
  /** How many states of a stage may lead on to a later stage, or be final. */
  readonly width: number;
  /** An estimate of cost still to come, which makes the states of a stage comparable. It is not added to any weight. */
  readonly lookahead?: (state: number) => number;
}

/**
 * The part of a lazy transducer that a beam search visits, trimmed, with its tags. No arc may lead to an earlier stage.
 * If the beam loses every path it is widened, so the result is empty only when the transducer accepts nothing.
 */
export function expandWithinBeam(lazy: LazyFst, options: BeamOptions): Fst {
  if (lazy.start === NONE) return new FstBuilder().build();
  for (let { beam, width } = options; ; beam = 2 * beam + 1, width = 4 * width + 1) {
    const search = new BeamSearch(lazy, { ...options, beam, width });
    const lattice = search.run();
    if (lattice.start !== NONE || !search.hasPruned) return lattice;
  }
}

/** Takes the stages in order and each stage's states best first. A state is expanded again if its cost falls. */
class BeamSearch {
  hasPruned = false;
  private readonly queues: (MaxHeap | undefined)[] = [];
  /** The states expanded, in order. */
  private readonly visited: number[] = [];
  /** By state: its place in `visited` or NONE, its least cost, the arcs on that path, and whether it awaits expansion. */
  private places = new Int32Array(0);
  private costs = new Float64Array(0);
  private depths = new Int32Array(0);
  private waiting = new Uint8Array(0);

  constructor(private readonly lazy: LazyFst, private readonly options: BeamOptions) {}

  run(): Fst {
    this.reach(this.lazy.start, this.lazy.stage(this.lazy.start), 0, 0);
    for (let stage = 0; stage < this.queues.length; stage++) {
      const queue = this.queues[stage];
      if (queue) this.searchStage(stage, queue);
    }
    return this.lattice();
  }

  /** Only states that lead on set the beam and use up the width: the others have costs yet to pay, or are dead ends. */
  private searchStage(stage: number, queue: MaxHeap): void {
    let limit = Infinity;
    for (let room = this.options.width; queue.size > 0; ) {
      const estimate = -queue.topKey;
      const state = queue.pop();
      if (!this.waiting[state]) continue;
      if (room <= 0 || estimate > limit) {
        this.hasPruned = true;
        return;
      }
      const isNew = this.places[state] === NONE;
      if (isNew) this.places[state] = this.visited.push(state) - 1;
      if (!this.expand(state, stage)) continue;
      limit = Math.min(limit, estimate + this.options.beam);
      if (isNew) room--;
    }
  }

  /** Tells whether the state leads on. */
  private expand(state: number, stage: number): boolean {
    const { lazy } = this;
    const cost = this.costs[state];
    const depth = this.depths[state];
    if (depth >= this.visited.length) {
      throw new InputError('a cycle that reads nothing has a negative cost; raise its weights');
    }
    this.waiting[state] = 0;
    const first = lazy.firstArc(state);
    const { targets, weights } = lazy.arcs;
    let leadsOn = lazy.finalWeight(state) < Infinity;
    for (let arc = first, end = lazy.endArc(state); arc < end; arc++) {
      const nextStage = lazy.stage(targets[arc]);
      if (nextStage < stage) throw new RangeError('A beam search needs the states of its input in topological order.');
      leadsOn ||= nextStage > stage;
      this.reach(targets[arc], nextStage, cost + weights[arc], depth + 1);
    }
    return leadsOn;
  }

  private reach(state: number, stage: number, cost: number, depth: number): void {
    if (state >= this.costs.length) this.makeRoom(state + 64);
    if (!(cost < this.costs[state])) return;
    this.costs[state] = cost;
    this.depths[state] = depth;
    this.waiting[state] = 1;
    (this.queues[stage] ??= new MaxHeap()).push(-cost - (this.options.lookahead?.(state) ?? 0), state);
  }

  private makeRoom(states: number): void {
    const known = this.costs.length;
    this.places = grown(this.places, states).fill(NONE, known);
    this.costs = grown(this.costs, states).fill(Infinity, known);
    this.depths = grown(this.depths, states);
    this.waiting = grown(this.waiting, states);
  }

  private lattice(): Fst {
    const { lazy, places } = this;
    const { inputs, outputs, targets, weights, tags } = lazy.arcs;
    const builder = new FstBuilder();
    this.visited.forEach((state, place) => {
      builder.setFinal(place, lazy.finalWeight(state));
      for (let arc = lazy.firstArc(state), end = lazy.endArc(state); arc < end; arc++) {
        const target = places[targets[arc]];
        if (target !== NONE && weights[arc] < Infinity) {
          builder.addArc(place, target, inputs[arc], outputs[arc], weights[arc], tags[arc]);
        }
      }
    });
    return trim(builder.build());
  }
}
