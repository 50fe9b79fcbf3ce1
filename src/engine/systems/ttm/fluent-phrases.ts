import { IntList } from '../../core/memory';
import { PairIndex } from '../../core/pair-index';
import type { Scorer } from '../../search/scorer';
import { ArcList, NONE } from '../../transducers/fst';
import type { LazyFst } from '../../transducers/lazy';

/**
 * Composes a transducer that writes 1 + an option with W ∘ G: the option's words, read by the language model. That
 * pair is deterministic, so it is asked rather than built, and it knows the text that was learned after training.
 */
export class FluentPhrases implements LazyFst {
  readonly start: number;
  /** An arc's tag is its own index here. */
  readonly arcs = new ArcList();
  /** By arc: the language model's state before it. */
  readonly histories = new IntList();
  /** A state is one of `phrases` and one of the language model. */
  private readonly states = new PairIndex();
  private readonly firstArcs: number[] = [];
  private readonly endArcs: number[] = [];
  private readonly history = new Int32Array(1);

  /** `scorer` has the language model as its one context feature. Arcs that `isHopeful` refuses are left out. */
  constructor(
    private readonly phrases: LazyFst,
    private readonly scorer: Scorer,
    startHistory: number,
    private readonly isHopeful: (state: number, arc: number) => boolean,
  ) {
    this.start = this.states.add(phrases.start, startHistory);
  }

  firstArc(state: number): number {
    while (this.firstArcs.length <= state) this.endArcs[this.firstArcs.push(NONE) - 1] = NONE;
    if (this.firstArcs[state] === NONE) {
      this.firstArcs[state] = this.arcs.length;
      this.addArcs(this.states.first(state), this.states.second(state));
      this.endArcs[state] = this.arcs.length;
    }
    return this.firstArcs[state];
  }

  endArc(state: number): number {
    return this.endArcs[state];
  }

  finalWeight(state: number): number {
    return this.phrases.finalWeight(this.states.first(state));
  }

  stage(state: number): number {
    return this.phrases.stage(this.states.first(state));
  }

  private addArcs(state: number, before: number): void {
    const { phrases, history, arcs } = this;
    const first = phrases.firstArc(state);
    const { inputs, outputs, targets, weights } = phrases.arcs;
    for (let arc = first, end = phrases.endArc(state); arc < end; arc++) {
      if (!this.isHopeful(state, arc)) continue;
      const completes = phrases.finalWeight(targets[arc]) < Infinity;
      history[0] = before;
      const cost = weights[arc] - this.scorer.contextScore(history, 0, outputs[arc] - 1, completes, history);
      arcs.push(this.states.add(targets[arc], completes ? NONE : history[0]), inputs[arc], outputs[arc], cost, arcs.length);
      this.histories.push(before);
    }
  }
}
