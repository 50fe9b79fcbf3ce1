import { NOT_COPIED } from '../lattice/lattice';
import type { Options } from '../search/options';
import { NO_OPTION } from '../search/scorer';
import { FREE } from '../search/source-sentence';
import type { SpanTable } from '../search/span-table';
import { type OptionWords, UNRELATED } from './option-words';
import { byOutlook, type Move, type Mover, optionStep, type Path, type Step, type Word } from './paths';

export interface TypedWord extends Word {
  /** As in OptionWords.keys. */
  readonly key: string;
}

/** Paths kept for each number of typed words. */
const BEAM = 16;
const LONGEST_SHORT = 4;

/** What it costs, in score units, to explain a typed word without an option. Chosen on dev sets. */
const COSTS = {
  /** As the translation of a source word, by how it stands to that word. */
  translation: [3, 1.5, 1.5],
  /** For each further source word of a compound. */
  joined: 0.7,
  /** As a word with no source, which a short one often is. */
  insertedShort: 2,
  insertedLong: 3.3,
  /** A placeholder that is typed is all but sure to be the source's. */
  misplaced: 100,
};

/**
 * Finds the ways in which typed words may translate part of the source. Stack k holds those for the first k words, so
 * a keystroke adds at most one stack. Any word can be explained, at a cost, so no stack is ever empty.
 */
export class PrefixAligner {
  private readonly stacks: Path[][];
  private keys: readonly string[] = [];

  /** `wordScore` is what the model adds for one more phrase of one word, and `unit` is its score unit. */
  constructor(
    private readonly options: Options,
    private readonly words: OptionWords,
    private readonly spans: SpanTable,
    private readonly mover: Mover,
    private readonly scale: { readonly wordScore: number; readonly unit: number },
  ) {
    this.stacks = [[mover.start]];
  }

  /** A stack for each number of words from none to all, best first. */
  align(typed: readonly TypedWord[]): readonly (readonly Path[])[] {
    const keys = typed.map(({ key }) => key);
    const same = keys.findIndex((key, at) => key !== this.keys[at]);
    this.stacks.length = 1 + (same < 0 ? keys.length : same);
    this.keys = keys;
    while (this.stacks.length <= typed.length) this.stacks.push(this.fill(this.stacks.length, typed[this.stacks.length - 1]));
    return this.stacks;
  }

  /** The steps that give a word with no option's help. */
  looseSteps(word: TypedWord): Step[] {
    const step = (start: number, end: number, cost: number): Step =>
      ({ start, end, option: NO_OPTION, word, score: this.scale.wordScore - this.scale.unit * cost });
    if (word.copy !== NOT_COPIED) return [step(word.copy, word.copy + 1, 0), step(0, 0, COSTS.misplaced)];
    const { protection } = this.options.sentence;
    const relations = this.words.relationsOf(word.key);
    const steps = [step(0, 0, word.key.length > LONGEST_SHORT ? COSTS.insertedLong : COSTS.insertedShort)];
    for (let start = 0; start < protection.length; start++) {
      if (protection[start] !== FREE) continue;
      const cost = COSTS.translation[relations[start]];
      steps.push(step(start, start + 1, cost));
      if (protection[start + 1] !== FREE) continue;
      const compound = relations[start] !== UNRELATED && relations[start + 1] !== UNRELATED;
      if (compound || this.options.isRequiredAt(start)) steps.push(step(start, start + 2, cost + COSTS.joined));
    }
    return steps;
  }

  private fill(count: number, last: TypedWord): Path[] {
    const moves: Move[] = [];
    const offer = (from: number, step: Step): void => {
      for (const path of this.stacks[from]) {
        const move = this.mover.move(path, step);
        if (move) moves.push(move);
      }
    };
    for (let from = 0; from < count; from++) {
      for (const option of this.words.byFirstKey.get(this.keys[from]) ?? []) {
        const length = this.options.wordStarts.items[option + 1] - this.options.wordStarts.items[option];
        if (from + length === count && this.words.agreement(option, this.keys, from) === length) offer(from, optionStep(this.options, this.spans, option));
      }
    }
    for (const step of this.looseSteps(last)) offer(count - 1, step);
    const kept = new Map<string, Path>();
    for (const move of moves.sort(byOutlook)) {
      const path = this.mover.take(move);
      const key = path.coverage + path.last.end;
      if (!kept.has(key) && kept.set(key, path).size === BEAM) break;
    }
    return [...kept.values()];
  }
}
