import { InputError } from '../core/errors';
import { IntList } from '../core/memory';
import { PairIndex } from '../core/pair-index';
import { ArcList, EPSILON, findArc, NONE, type Fst } from './fst';
import { stateCount } from './graph';
import { asLazy, expand, type LazyFst } from './lazy';
import { trim } from './operations';

export interface ComposeOptions {
  /**
   * The input label of the right transducer's failure arcs. A state has at most one. It reads and writes nothing,
   * and is taken only when no arc of the state reads the next label or, at the end, when the state is not final.
   */
  readonly failure?: number;
}

/** Feeds the output of `left` to `right`. The result is trimmed, and is the same in either semiring. */
export function compose(left: Fst | LazyFst, right: Fst, options?: ComposeOptions): Fst {
  return trim(expand(new Composition(left, right, options)));
}

/** What an arc of a composition is made of. */
export interface Origin {
  /** The tag of the left arc, or NONE if the left transducer stood still. */
  readonly left: number;
  /** The tags of any failure arcs taken and then of the right arc; empty if the right transducer stood still. */
  readonly right: number[];
}

/**
 * Lazy composition. Between two matched labels all of the left side's epsilons come before the right side's, so
 * each pair of paths gives one path, as sums in the log semiring require (Allauzen et al. 2009, the sequencing filter).
 */
export class Composition implements LazyFst {
  readonly start: number;
  /** An arc's tag is its own index here; `origin` explains it. */
  readonly arcs = new ArcList();
  private readonly left: LazyFst;
  private readonly failure: number;
  /** A state is (left state, 2 × right state + 1 if the left side's epsilons are barred). */
  private readonly states = new PairIndex();
  /** For each state, its first and end arc; NONE until it is expanded. */
  private readonly bounds = new IntList();
  /** For each arc: the left arc, the right state before any failure, and the right arc. */
  private readonly origins = new IntList();

  constructor(left: Fst | LazyFst, private readonly right: Fst, { failure = NONE }: ComposeOptions = {}) {
    this.left = asLazy(left);
    this.failure = failure;
    this.start = left.start === NONE || right.start === NONE ? NONE : this.stateOf(left.start, right.start, 0);
  }

  firstArc(state: number): number {
    if (this.bounds.items[2 * state] === NONE) {
      this.bounds.items[2 * state] = this.arcs.length;
      this.addArcs(this.states.first(state), this.states.second(state) >> 1, (this.states.second(state) & 1) === 1);
      this.bounds.items[2 * state + 1] = this.arcs.length;
    }
    return this.bounds.items[2 * state];
  }

  endArc(state: number): number {
    return this.bounds.items[2 * state + 1];
  }

  finalWeight(state: number): number {
    const { finals, targets, weights } = this.right;
    let weight = this.left.finalWeight(this.states.first(state));
    for (let at = this.states.second(state) >> 1, depth = 0; weight < Infinity; depth++) {
      if (finals[at] < Infinity) return weight + finals[at];
      const arc = this.failureArc(at, depth);
      if (arc === NONE) break;
      weight += weights[arc];
      at = targets[arc];
    }
    return Infinity;
  }

  stage(state: number): number {
    return this.left.stage(this.states.first(state));
  }

  origin(tag: number): Origin {
    const { starts, targets, tags } = this.right;
    const [leftArc, rightState, rightArc] = this.origins.items.subarray(3 * tag, 3 * tag + 3);
    const left = leftArc === NONE ? NONE : this.left.arcs.tags[leftArc];
    if (rightArc === NONE) return { left, right: [] };
    const right: number[] = [];
    for (let at = rightState; rightArc < starts[at] || rightArc >= starts[at + 1]; ) {
      const arc = this.failureArc(at, right.length);
      right.push(tags[arc]);
      at = targets[arc];
    }
    return { left, right: [...right, tags[rightArc]] };
  }

  private addArcs(leftState: number, rightState: number, barred: boolean): void {
    const { left, right } = this;
    const first = left.firstArc(leftState);
    const end = left.endArc(leftState);
    const { inputs, outputs, targets, weights } = left.arcs;
    let epsilons = 0;
    for (let arc = first; arc < end; arc++) {
      if (outputs[arc] !== EPSILON) {
        this.addMatches(arc, rightState);
        continue;
      }
      epsilons++;
      if (barred) continue;
      this.addArc(this.stateOf(targets[arc], rightState, 0), inputs[arc], EPSILON, weights[arc]);
      this.addOrigin(arc, rightState, NONE);
    }
    // Barring the left side's epsilons would be a dead end if it has nothing else.
    if (epsilons === end - first && left.finalWeight(leftState) === Infinity) return;
    for (let arc = right.starts[rightState]; arc < right.starts[rightState + 1] && right.inputs[arc] === EPSILON; arc++) {
      const target = this.stateOf(leftState, right.targets[arc], Math.sign(epsilons));
      this.addArc(target, EPSILON, right.outputs[arc], right.weights[arc]);
      this.addOrigin(NONE, rightState, arc);
    }
  }

  private addMatches(leftArc: number, rightState: number): void {
    const { right, left: { arcs: left } } = this;
    const label = left.outputs[leftArc];
    if (label === this.failure) {
      throw new InputError(`the left transducer writes the failure label ${label}; choose an unused label`);
    }
    let weight = left.weights[leftArc];
    let state = rightState;
    let arc = findArc(right, state, label);
    for (let depth = 0; arc === NONE; depth++) {
      const failure = this.failureArc(state, depth);
      if (failure === NONE) return;
      weight += right.weights[failure];
      state = right.targets[failure];
      arc = findArc(right, state, label);
    }
    for (; arc < right.starts[state + 1] && right.inputs[arc] === label; arc++) {
      const target = this.stateOf(left.targets[leftArc], right.targets[arc], 0);
      this.addArc(target, left.inputs[leftArc], right.outputs[arc], weight + right.weights[arc]);
      this.addOrigin(leftArc, rightState, arc);
    }
  }

  /** `depth` counts the failure arcs just taken. */
  private failureArc(state: number, depth: number): number {
    if (depth > stateCount(this.right)) {
      throw new InputError('the failure arcs form a cycle; make them end at a state without one');
    }
    return this.failure === NONE ? NONE : findArc(this.right, state, this.failure);
  }

  private addArc(target: number, input: number, output: number, weight: number): void {
    this.arcs.push(target, input, output, weight, this.arcs.length);
  }

  private addOrigin(leftArc: number, rightState: number, rightArc: number): void {
    this.origins.push(leftArc);
    this.origins.push(rightState);
    this.origins.push(rightArc);
  }

  private stateOf(leftState: number, rightState: number, barred: number): number {
    const state = this.states.add(leftState, 2 * rightState + barred);
    while (this.bounds.length < 2 * this.states.size) this.bounds.push(NONE);
    return state;
  }
}
