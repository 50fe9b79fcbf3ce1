import { PairIndex } from '../core/pair-index';
import { UNKNOWN } from '../corpus/vocabulary';
import { type Lattice, LatticeBuilder, NOT_COPIED } from '../lattice/lattice';
import type { ContextFeature, Scores } from '../search/features';
import type { Options } from '../search/options';
import { isFormOf, stemKey } from './inflection';

/** The state after a whole forbidden term. */
const FORBIDDEN = -1;
/** More than any two translations differ by, yet finite: a search with no other way out still ends. */
const PENALTY = 1e4;

/** The words of a lattice or of a list of options. */
interface Words {
  readonly words: { readonly items: Int32Array };
  readonly copies: ArrayLike<number>;
}

/**
 * Spots the forbidden terms of one sentence in output that comes a word at a time. A state is the set of terms that
 * are under way; 0 is the empty set. As a feature it has no value of its own, and only steers the search.
 */
export class ForbiddenTerms implements ContextFeature {
  readonly features = [];
  /** For each state, what is left of each term under way. */
  private readonly states: (readonly string[])[][] = [[]];
  private readonly stateNumbers = new Map([['[]', 0]]);
  private readonly steps = new PairIndex();
  private readonly stepResults: number[] = [];
  private readonly byStem = new Map<string, (readonly string[])[]>();
  private options!: Options;

  /** `terms` are in lower case, and so is what `spell` gives for a word id, or for ~position when the word is a copy. */
  constructor(terms: readonly (readonly string[])[], private readonly spell: (symbol: number) => string, private readonly code: string) {
    for (const term of terms) this.byStem.set(stemKey(term[0]), [...(this.byStem.get(stemKey(term[0])) ?? []), term]);
  }

  /** Excludes the options that hold a whole term, except where a span is required. */
  exclude(options: Options): void {
    this.start(options);
    for (let option = 0; option < options.count; option++) {
      if (!options.isRequiredAt(options.starts.items[option]) && this.afterOption(0, option) === FORBIDDEN) options.exclude(option);
    }
  }

  /** Whether some words, in lower case, hold no term. */
  allows(words: readonly string[]): boolean {
    return words.reduce((state, word) => (state === FORBIDDEN ? state : this.step(state, word)), 0) !== FORBIDDEN;
  }

  start(options: Options): number {
    this.options = options;
    return 0;
  }

  estimate(option: number, scores: Scores): void {
    this.extend(0, option, scores);
  }

  extend(state: number, option: number, scores: Scores): number {
    const next = this.afterOption(state, option);
    if (next !== FORBIDDEN) return next;
    scores.total -= PENALTY;
    return 0;
  }

  finish(): void {
    // A term that is only under way does no harm.
  }

  /** The paths of a lattice that hold no term; the lattice as it is if there are none. */
  filter(lattice: Lattice): Lattice {
    const { from, to, words, featureCount, nodeCount } = lattice;
    const builder = new LatticeBuilder(featureCount);
    // For each node, the new node of each state in which it is reached.
    const reached = Array.from({ length: nodeCount }, () => new Map<number, number>());
    const arcs: { arc: number; from: number; to: number }[] = [];
    let count = 1;
    reached[0].set(0, 0);
    for (let arc = 0; arc < from.length; arc++) {
      for (const [state, node] of reached[from[arc]]) {
        const next = this.after(state, lattice, words.starts[arc], words.starts[arc + 1]);
        if (next === FORBIDDEN) continue;
        const kept = to[arc] === nodeCount - 1 ? 0 : next;
        if (!reached[to[arc]].has(kept)) reached[to[arc]].set(kept, count++);
        arcs.push({ arc, from: node, to: reached[to[arc]].get(kept) as number });
      }
    }
    if (reached[nodeCount - 1].size === 0) return lattice;
    const useful = new Set([count - 1]);
    for (const arc of arcs.sort((a, b) => a.to - b.to).toReversed()) if (useful.has(arc.to)) useful.add(arc.from);
    const numbers = new Map([...useful].sort((a, b) => a - b).map((node, number) => [node, number]));
    for (const { arc, ...ends } of arcs.filter(({ to: node }) => useful.has(node))) {
      builder.copyArc(lattice, arc, numbers.get(ends.from) ?? 0, numbers.get(ends.to) ?? 0);
    }
    return builder.build(numbers.size);
  }

  private afterOption(state: number, option: number): number {
    const { words, copies, wordStarts } = this.options;
    return this.after(state, { words, copies: copies.items }, wordStarts.items[option], wordStarts.items[option + 1]);
  }

  private after(state: number, { words, copies }: Words, start: number, end: number): number {
    let next = state;
    for (let at = start; at < end && next !== FORBIDDEN; at++) {
      const symbol = copies[at] === NOT_COPIED ? words.items[at] : ~copies[at];
      const step = this.steps.add(next, symbol);
      next = this.stepResults[step] ??= symbol === UNKNOWN ? 0 : this.step(next, this.spell(symbol));
    }
    return next;
  }

  private step(state: number, word: string): number {
    // Rendering may move a full stop to the end, and so join the words on its two sides.
    if (/^[.!?…:]$/.test(word) && !this.states[state].some((rest) => rest[0] === word) && !this.byStem.has(word)) return state;
    const rests = [...this.states[state], ...(this.byStem.get(stemKey(word)) ?? [])]
      .filter((rest) => isFormOf(word, rest[0], this.code))
      .map((rest) => rest.slice(1));
    if (rests.some((rest) => rest.length === 0)) return FORBIDDEN;
    const key = JSON.stringify(rests);
    if (!this.stateNumbers.has(key)) this.stateNumbers.set(key, this.states.push(rests) - 1);
    return this.stateNumbers.get(key) as number;
  }
}
