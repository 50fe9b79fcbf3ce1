import { MaxHeap } from '../core/heap';
import type { Options } from '../search/options';
import { NO_OPTION, type Scorer } from '../search/scorer';
import { FREE, ORDER_BOUND } from '../search/source-sentence';
import type { SpanTable } from '../search/span-table';
import { byOutlook, type Move, type Mover, OPEN, optionStep, type Path } from './paths';

/** A path whose score includes the context features, with their states. */
export interface Hypothesis extends Path {
  readonly states: Int32Array;
  /** Source words left open before this position may have been translated by typed words already. */
  readonly frontier: number;
}

/** Smaller than the decoder's: only the first few words of a completion are usually taken. */
const POP_LIMIT = 40;
const BEAM = 10;
/** In score units, beyond what translating the word would cost. */
const OMISSION_COST = 0.3;

/** A hypothesis and a span; it walks down the span's ranked options. An omission is a row with no ranks. */
interface Row {
  readonly from: Hypothesis;
  move: Move;
  rank: number;
  readonly endRank: number;
}

/** Finishes the translation from the best of several beginnings, by cube pruning over stacks of covered words. */
export class Continuation {
  constructor(
    private readonly options: Options,
    private readonly spans: SpanTable,
    private readonly scorer: Scorer,
    private readonly mover: Mover,
    private readonly limits: { readonly longestJump: number; readonly unit: number },
  ) {}

  /** Seeds that cover all the source must be scored as finished. */
  best(seeds: readonly Hypothesis[]): Hypothesis | undefined {
    const { length } = this.options.sentence.words;
    const stacks = Array.from({ length: length + 1 }, () => ({ ready: [] as Hypothesis[], rows: [] as Row[] }));
    for (const seed of seeds) stacks[length - countOpen(seed)].ready.push(seed);
    for (let covered = 0; ; covered++) {
      const best = this.survivors([...stacks[covered].ready, ...this.pop(stacks[covered].rows, covered === length)]);
      if (covered === length) return best[0];
      for (const from of best) this.expand(from, (row, width) => stacks[covered + width].rows.push(row));
    }
  }

  /** Whether a span may come next: no placeholder that must keep its order may overtake another. */
  keepsOrder({ coverage }: Path, start: number, end: number): boolean {
    const { protection } = this.options.sentence;
    let first = protection.indexOf(ORDER_BOUND);
    while (first >= 0 && coverage[first] !== OPEN) first = protection.indexOf(ORDER_BOUND, first + 1);
    if (first < 0 || first >= start) return true;
    const own = protection.indexOf(ORDER_BOUND, start);
    return own < 0 || own >= end;
  }

  /** Takes a move, and adds what the context features make of `option`. */
  extend(from: Pick<Hypothesis, 'states' | 'frontier'>, move: Move, option: number, completes: boolean): Hypothesis {
    const states = new Int32Array(from.states.length);
    const { before, step, score, future, coverage, gap, window, last } = this.mover.take(move);
    const context = this.scorer.contextScore(from.states, 0, option, completes, states);
    return { before, step, score: score + context, future, coverage, gap, window, last, states, frontier: from.frontier };
  }

  private survivors(hypotheses: Hypothesis[]): Hypothesis[] {
    const kept = new Map<string, Hypothesis>();
    for (const hypothesis of hypotheses.sort(byOutlook)) {
      const key = `${hypothesis.coverage}${hypothesis.last.end} ${hypothesis.states.join()}`;
      if (!kept.has(key) && kept.set(key, hypothesis).size === BEAM) break;
    }
    return [...kept.values()];
  }

  private pop(rows: Row[], completes: boolean): Hypothesis[] {
    const { spans } = this;
    const outlook = ({ move: { score, future, step }, rank, endRank }: Row): number =>
      score + future + (step && rank < endRank ? spans.estimates[step.option] - step.score : 0);
    const queue = new MaxHeap();
    rows.forEach((row, index) => queue.push(outlook(row), index));
    const popped: Hypothesis[] = [];
    while (queue.size > 0 && popped.length < POP_LIMIT) {
      const index = queue.pop();
      const row = rows[index];
      popped.push(this.extend(row.from, row.move, row.rank < row.endRank ? spans.ranked.items[row.rank] : this.options.count - 1, completes));
      if (++row.rank >= row.endRank) continue;
      row.move = this.moveBy(row.from, row.rank) as Move;
      queue.push(outlook(row), index);
    }
    return popped;
  }

  private expand(from: Hypothesis, add: (row: Row, width: number) => void): void {
    const { spans, limits } = this;
    const { coverage, gap, last } = from;
    const farthest = Math.max(gap, Math.min(last.end, Math.max(gap, from.frontier)) + limits.longestJump);
    for (let start = gap; start >= 0 && start <= farthest; start = coverage.indexOf(OPEN, start + 1)) {
      for (let end = start + 1; end <= spans.lastEnds[start] && coverage[end - 1] === OPEN && this.keepsOrder(from, start, end); end++) {
        const [rank, endRank] = [spans.firstRank(start, end), spans.endRank(start, end)];
        const move = rank < endRank ? this.moveBy(from, rank) : undefined;
        if (move) add({ from, move, rank, endRank }, end - start);
      }
    }
    if (gap >= from.frontier || this.options.sentence.protection[gap] !== FREE) return;
    const score = spans.future(gap, gap + 1) - limits.unit * OMISSION_COST;
    const move = score > -Infinity ? this.mover.move(from, { start: gap, end: gap + 1, option: NO_OPTION, score }) : undefined;
    if (move) add({ from, move, rank: 0, endRank: 0 }, 1);
  }

  private moveBy(from: Path, rank: number): Move | undefined {
    return this.mover.move(from, optionStep(this.options, this.spans, this.spans.ranked.items[rank]));
  }
}

export function countOpen({ coverage }: Path): number {
  return coverage.split(OPEN).length - 1;
}
