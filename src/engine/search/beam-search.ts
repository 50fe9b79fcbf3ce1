import { MaxHeap } from '../core/heap';
import { grown } from '../core/memory';
import { type Options, ORIENTATION_FIELDS } from './options';
import { NO_OPTION, type Scorer } from './scorer';
import { GAP, LAST, SearchGraph, STATES, trailingZeros, WINDOW } from './search-graph';
import { ORDER_BOUND } from './source-sentence';
import { SpanTable } from './span-table';

export interface SearchLimits {
  /** Hypotheses scored for each stack. */
  readonly popLimit: number;
  /** Nodes of each stack that are expanded. */
  readonly beamSize: number;
  /** The longest jump in source words, up to MAX_DISTORTION; 0 keeps the source order. */
  readonly distortionLimit: number;
  /** Options kept for each span. */
  readonly optionLimit: number;
}

/** The coverage window is one integer. */
export const MAX_DISTORTION = 30;

/** A row of a cube is a node and a span; it walks down the span's ranked options. */
const ROW_NODE = 0;
const ROW_RANK = 1;
const ROW_END_RANK = 2;
const ROW_TURN = 3;
const ROW_FIELDS = 4;

/**
 * Multi-stack beam search: stack k holds the hypotheses that cover k source words. Stacks are filled by cube pruning
 * in its lazy form: rows wait in a heap under an estimate, and only what is popped meets the context features.
 */
export class BeamSearch {
  readonly graph: SearchGraph;
  private readonly queues: MaxHeap[] = [];
  private rowCount = 0;
  private rows = new Int32Array(ROW_FIELDS << 12);
  /** Two fields a row: the node's score with the jump's, and the estimate for what is left after the span. */
  private rowScores = new Float64Array(2 << 12);
  private outlooks = new Float64Array(1 << 8);
  private readonly key: Int32Array;
  private readonly nextStates: Int32Array;
  private options!: Options;
  private spans!: SpanTable;
  private limits!: SearchLimits;
  private length = 0;
  /** By position: the last order-bound token before it, or -1. */
  private boundBefore = new Int32Array(0);

  constructor(private readonly scorer: Scorer) {
    this.graph = new SearchGraph(scorer.context.length);
    this.key = new Int32Array(this.graph.stride);
    this.nextStates = this.key.subarray(STATES);
  }

  /** Fills `graph`, whose last node is then the goal, and tells whether the options let the search reach it. */
  run(options: Options, weights: Float64Array, limits: SearchLimits): boolean {
    const { graph } = this;
    this.prepare(options, weights, limits);
    graph.beginStack(1);
    graph.add(this.key, -1, NO_OPTION, 0, this.spans.future(0, this.length));
    this.expand(0, 0);
    for (let covered = 1; covered <= this.length; covered++) {
      const first = graph.nodeCount;
      this.fillStack(covered);
      if (covered === this.length) return graph.nodeCount > first;
      for (const node of this.survivors(first)) this.expand(node, covered);
    }
    return true;
  }

  private prepare(options: Options, weights: Float64Array, limits: SearchLimits): void {
    const { protection } = options.sentence;
    this.options = options;
    this.limits = limits;
    this.length = protection.length;
    this.rowCount = 0;
    this.key.set([0, 0, NO_OPTION, ...this.scorer.start(options, weights)]);
    this.spans = new SpanTable(options, this.scorer, limits.optionLimit);
    this.graph.reset();
    while (this.queues.length <= this.length) this.queues.push(new MaxHeap());
    for (const queue of this.queues) queue.size = 0;
    this.boundBefore = new Int32Array(this.length + 1).fill(-1);
    protection.forEach((kind, position) => {
      this.boundBefore[position + 1] = kind === ORDER_BOUND ? position : this.boundBefore[position];
    });
  }

  private fillStack(covered: number): void {
    const queue = this.queues[covered];
    const pops = Math.min(this.limits.popLimit, queue.size * Math.min(this.limits.optionLimit, this.options.count));
    this.graph.beginStack(pops);
    for (let pop = 0; pop < pops && queue.size > 0; pop++) {
      const row = queue.top;
      this.addHypothesis(row, covered === this.length);
      if (++this.rows[row * ROW_FIELDS + ROW_RANK] < this.rows[row * ROW_FIELDS + ROW_END_RANK]) queue.replaceTop(this.rowKey(row), row);
      else queue.pop();
    }
  }

  private rowKey(row: number): number {
    const { spans, rows, rowScores } = this;
    const option = spans.ranked.items[rows[row * ROW_FIELDS + ROW_RANK]];
    const turnScore = spans.orientationScores[option * ORIENTATION_FIELDS + rows[row * ROW_FIELDS + ROW_TURN]];
    return rowScores[2 * row] + rowScores[2 * row + 1] + spans.estimates[option] + turnScore;
  }

  private addHypothesis(row: number, completes: boolean): void {
    const { graph, spans, key, rows } = this;
    const from = rows[row * ROW_FIELDS + ROW_NODE];
    const option = spans.ranked.items[rows[row * ROW_FIELDS + ROW_RANK]];
    const score = this.rowScores[2 * row] + spans.fixedScores[option] +
      spans.orientationScores[option * ORIENTATION_FIELDS + rows[row * ROW_FIELDS + ROW_TURN]] +
      this.scorer.contextScore(graph.fields, from * graph.stride + STATES, option, completes, this.nextStates);
    if (completes) key.fill(0);
    else {
      this.cover(graph.fields[from * graph.stride + GAP], graph.fields[from * graph.stride + WINDOW], option);
      key[LAST] = spans.representatives[option];
    }
    graph.add(key, from, option, score, this.rowScores[2 * row + 1]);
  }

  /** Writes the coverage after `option` into `key`. */
  private cover(gap: number, window: number, option: number): void {
    const start = this.options.starts.items[option];
    const width = this.options.ends.items[option] - start;
    if (start > gap) {
      this.key[GAP] = gap;
      this.key[WINDOW] = window | (((1 << width) - 1) << (start - gap));
      return;
    }
    const rest = width > MAX_DISTORTION ? 0 : window >>> width;
    const passed = trailingZeros(~rest);
    this.key[GAP] = gap + width + passed;
    this.key[WINDOW] = rest >>> passed;
  }

  /** The best `beamSize` nodes from `first` on. */
  private survivors(first: number): number[] {
    const { scores, futures, nodeCount } = this.graph;
    const count = nodeCount - first;
    let floor = -Infinity;
    if (count > this.limits.beamSize) {
      if (count > this.outlooks.length) this.outlooks = grown(this.outlooks, count);
      const outlooks = this.outlooks.subarray(0, count);
      for (let i = 0; i < count; i++) outlooks[i] = scores[first + i] + futures[first + i];
      floor = outlooks.sort()[count - this.limits.beamSize];
    }
    const kept: number[] = [];
    for (let node = first; node < nodeCount; node++) if (scores[node] + futures[node] >= floor) kept.push(node);
    return kept;
  }

  /** Queues a row for each span that may follow `node`, going through its runs of uncovered words. */
  private expand(node: number, covered: number): void {
    const { graph, spans, length } = this;
    const gap = graph.fields[node * graph.stride + GAP];
    const window = graph.fields[node * graph.stride + WINDOW];
    const future = this.coverageFuture(gap, window);
    for (let runStart = gap; runStart < length; ) {
      const ahead = window >>> (runStart - gap);
      const runEnd = ahead === 0 ? length : runStart + trailingZeros(ahead);
      this.expandRun(node, covered, runStart, runEnd, future - spans.future(runStart, runEnd));
      runStart = ahead === 0 ? length : runEnd + trailingZeros(~(window >>> (runEnd - gap)));
    }
  }

  private coverageFuture(gap: number, window: number): number {
    let future = 0;
    let runStart = gap;
    for (let ahead = window; ahead !== 0; ) {
      const free = trailingZeros(ahead);
      const taken = trailingZeros(~(ahead >>> free));
      future += this.spans.future(runStart, runStart + free);
      runStart += free + taken;
      ahead >>>= free + taken;
    }
    return future + this.spans.future(runStart, this.length);
  }

  private expandRun(node: number, covered: number, runStart: number, runEnd: number, futureElsewhere: number): void {
    const { graph, spans, options, boundBefore } = this;
    const limit = this.limits.distortionLimit;
    const gap = graph.fields[node * graph.stride + GAP];
    const window = graph.fields[node * graph.stride + WINDOW];
    const last = graph.fields[node * graph.stride + LAST];
    const lastEnd = last === NO_OPTION ? 0 : options.ends.items[last];
    const jumpCost = this.scorer.distortionWeight;
    for (let start = runStart; start < runEnd && start <= Math.min(gap, lastEnd) + limit; start++) {
      // A span beyond the gap must leave the jump back to the gap within the limit.
      const lastSpanEnd = Math.min(runEnd, spans.lastEnds[start], start === gap ? runEnd : gap + limit);
      const bound = boundBefore[start];
      const boundPending = bound >= gap && ((window >>> (bound - gap)) & 1) === 0;
      const scoreAfterJump = graph.scores[node] - jumpCost * Math.abs(start - lastEnd);
      const futureBefore = futureElsewhere + spans.future(runStart, start);
      for (let end = start + 1; end <= lastSpanEnd && !(boundPending && boundBefore[end] >= start); end++) {
        const rank = spans.firstRank(start, end);
        if (rank === spans.endRank(start, end)) continue;
        // The jumps still owed (Moore and Quirk 2007): back to the gap, then over all that is covered beyond it.
        const owed = covered - gap + (start === gap ? 0 : 2 * end - start - gap);
        const future = futureBefore + spans.future(end, runEnd) - Math.max(jumpCost, 0) * owed;
        if (!(future > -Infinity)) continue;
        const turn = this.scorer.turn(last, gap, window, start, end);
        const turnScore = last === NO_OPTION ? 0 : spans.orientationScores[last * ORIENTATION_FIELDS + 3 + turn];
        const score = scoreAfterJump + turnScore + this.scorer.placementScore(gap, window, start, end);
        const row = this.addRow(node, rank, spans.endRank(start, end), turn, score, future);
        this.queues[covered + end - start].push(this.rowKey(row), row);
      }
    }
  }

  private addRow(node: number, rank: number, endRank: number, turn: number, score: number, future: number): number {
    const row = this.rowCount++;
    if (2 * this.rowCount > this.rowScores.length) {
      this.rows = grown(this.rows, 0);
      this.rowScores = grown(this.rowScores, 0);
    }
    this.rows[row * ROW_FIELDS + ROW_NODE] = node;
    this.rows[row * ROW_FIELDS + ROW_RANK] = rank;
    this.rows[row * ROW_FIELDS + ROW_END_RANK] = endRank;
    this.rows[row * ROW_FIELDS + ROW_TURN] = turn;
    this.rowScores[2 * row] = score;
    this.rowScores[2 * row + 1] = future;
    return row;
  }
}
