// What both halves of the prefix search build: chains of phrases, with the source words that they cover.
import { DISCONTINUOUS, MONOTONE, SWAP } from '../phrases/orientation';
import { type Options, ORIENTATION_FIELDS } from '../search/options';
import { NO_OPTION, type Scorer, turnBetween } from '../search/scorer';
import type { SpanTable } from '../search/span-table';

/** An option, or a word that none gives, or a source word left out. The span is empty for a word with no source. */
export interface Step {
  readonly start: number;
  readonly end: number;
  readonly option: number;
  /** The word of a step that is no option. */
  readonly word?: Word;
  /** Without what the context features add. */
  readonly score: number;
}

export interface Word {
  readonly form: string;
  /** In the target vocabulary, or UNKNOWN. */
  readonly id: number;
  /** The source position that it copies, or NOT_COPIED. */
  readonly copy: number;
}

/** A step that may be taken after a path. */
export interface Move {
  readonly before?: Path;
  readonly step?: Step;
  readonly score: number;
  /** The estimate for the source words still to cover. */
  readonly future: number;
}

export interface Path extends Move {
  /** A character for each source word. A typed prefix may skip about, so no window would hold them. */
  readonly coverage: string;
  /** The same as the scorer reads it: the first open position, and a bit for each of the next that is covered. */
  readonly gap: number;
  readonly window: number;
  /** The last step that both reads and writes. */
  readonly last: Step;
}

export const OPEN = '-';
const COVERED = '#';
/** The scorer takes a word that is further than this beyond the gap for an open one. */
const WINDOW = 30;
/** A longer jump costs no more. */
const DEAREST_JUMP = 6;
/** For a word that no option gives, its place is the main clue to its source. In score units. */
const LOOSE_JUMP_COST = 0.2;

/** Scores the order of steps as the beam search does, but lets a jump be of any length. */
export class Mover {
  readonly start: Path;

  /** `unit` is the score unit. */
  constructor(
    private readonly spans: SpanTable,
    length: number,
    private readonly scorer: Scorer,
    private readonly hierarchical: boolean,
    private readonly unit: number,
  ) {
    const last = { start: -1, end: 0, option: NO_OPTION, score: 0 };
    this.start = { score: 0, future: spans.future(0, length), coverage: OPEN.repeat(length), gap: 0, window: 0, last };
  }

  /** Undefined if the step covers a word again, or leaves part of a span that can only be translated whole. */
  move(before: Path, step: Step): Move | undefined {
    const { start, end } = step;
    if (start === end) return { before, step, score: before.score + step.score, future: before.future };
    const future = this.futureAfter(before, start, end);
    if (!(future > -Infinity)) return undefined;
    return { before, step, score: before.score + step.score + (isOmission(step) ? 0 : this.orderScore(before, step)), future };
  }

  take(move: Move): Path {
    const { before = this.start, step = before.last, score, future } = move;
    const { start, end } = step;
    const coverage = before.coverage.slice(0, start) + COVERED.repeat(end - start) + before.coverage.slice(end);
    const gap = (coverage + OPEN).indexOf(OPEN, before.gap);
    let window = 0;
    for (let bit = 1; bit < WINDOW && gap + bit < coverage.length; bit++) if (coverage[gap + bit] === COVERED) window |= 1 << bit;
    return { before, step, score, future, coverage, gap, window, last: start === end || isOmission(step) ? before.last : step };
  }

  private futureAfter({ coverage, future }: Path, start: number, end: number): number {
    const next = coverage.indexOf(COVERED, start);
    const runEnd = next < 0 ? coverage.length : next;
    if (runEnd < end) return -Infinity;
    const runStart = coverage.lastIndexOf(COVERED, start) + 1;
    return future - this.spans.future(runStart, runEnd) + this.spans.future(runStart, start) + this.spans.future(end, runEnd);
  }

  private orderScore(before: Path, step: Step): number {
    const { spans: { orientationScores }, scorer } = this;
    const { last, gap, window } = before;
    const turn = this.turn(before, step);
    const jump = Math.min(Math.abs(step.start - last.end), DEAREST_JUMP);
    return (step.option === NO_OPTION ? -LOOSE_JUMP_COST * this.unit * jump : orientationScores[step.option * ORIENTATION_FIELDS + turn]) +
      (last.option === NO_OPTION ? 0 : orientationScores[last.option * ORIENTATION_FIELDS + 3 + turn]) +
      scorer.placementScore(gap, window, step.start, step.end) - scorer.distortionWeight * jump;
  }

  /** As Scorer.turn, but over the whole coverage, since a jump may reach beyond the window. */
  private turn({ last, coverage }: Path, { start, end }: Step): number {
    if (!this.hierarchical) return turnBetween(last.start, last.end, start, end);
    if (start >= last.end) return coverage.indexOf(OPEN, last.end) === start ? MONOTONE : DISCONTINUOUS;
    return coverage.lastIndexOf(OPEN, last.start) === end - 1 ? SWAP : DISCONTINUOUS;
  }
}

export function optionStep({ starts, ends }: Options, { fixedScores }: SpanTable, option: number): Step {
  return { start: starts.items[option], end: ends.items[option], option, score: fixedScores[option] };
}

/** Orders moves best first, by their score and their estimate for the rest. */
export function byOutlook(a: Move, b: Move): number {
  return b.score + b.future - a.score - a.future;
}

export function isOmission({ option, word }: Step): boolean {
  return option === NO_OPTION && word === undefined;
}

export function stepsOf(path: Move): Step[] {
  const steps: Step[] = [];
  for (let at: Move | undefined = path; at?.step; at = at.before) steps.push(at.step);
  return steps.reverse();
}
