import { grown, IntList } from '../core/memory';
import { hashPair } from '../core/pair-index';

/**
 * A node's fields. Coverage is the first uncovered position and a window of bits from there: the distortion limit
 * keeps every covered word beyond the gap inside the window.
 */
export const GAP = 0;
export const WINDOW = 1;
/** The last option, or one that stands for it. */
export const LAST = 2;
/** One state for each context feature follows. */
export const STATES = 3;

/** Steps through a window: of `bits`, the length of a free run; of `~bits`, that of a covered one. */
export function trailingZeros(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** Whether every position from `start` up to `end` is covered. `end` is within the window. */
export function isCovered(gap: number, window: number, start: number, end: number): boolean {
  const from = Math.max(start, gap);
  return from >= end || trailingZeros(~(window >>> (from - gap))) >= end - from;
}

/** The hypotheses of a search. Those that no later step can tell apart share a node; each is an arc into it. */
export class SearchGraph {
  nodeCount = 0;
  readonly stride: number;
  fields = new Int32Array(1 << 12);
  /** By node: the score of the best path to it, the estimate for what is left, and that path's last arc. */
  scores = new Float64Array(1 << 10);
  futures = new Float64Array(1 << 10);
  bestArcs = new Int32Array(1 << 10);
  readonly arcFrom = new IntList();
  readonly arcTo = new IntList();
  readonly arcOptions = new IntList();
  /** Open addressing over the nodes of the current stack, which are those from `stackStart`; lower entries are stale. */
  private slots = new Int32Array(0);
  private stackStart = 0;

  constructor(stateCount: number) {
    this.stride = STATES + stateCount;
  }

  reset(): void {
    this.nodeCount = this.arcFrom.length = this.arcTo.length = this.arcOptions.length = 0;
    this.slots.fill(-1);
  }

  /** Starts a stack that will take at most `capacity` hypotheses. Earlier nodes take no more arcs. */
  beginStack(capacity: number): void {
    this.stackStart = this.nodeCount;
    if (this.slots.length < 2 * capacity) this.slots = new Int32Array(1 << (33 - Math.clz32(capacity))).fill(-1);
  }

  /** Adds a hypothesis, whose fields are `key`, and gives its node. The first has no arc: its `from` is -1. */
  add(key: Int32Array, from: number, option: number, score: number, future: number): number {
    const node = this.nodeFor(key);
    if (score > this.scores[node] || this.bestArcs[node] < 0) {
      this.scores[node] = score;
      this.futures[node] = future;
      this.bestArcs[node] = this.arcFrom.length;
    }
    if (from >= 0) {
      this.arcFrom.push(from);
      this.arcTo.push(node);
      this.arcOptions.push(option);
    }
    return node;
  }

  private nodeFor(key: Int32Array): number {
    const { slots, stride } = this;
    let hash = 0;
    for (let field = 0; field < stride; field++) hash = hashPair(hash, key[field]);
    let slot = hash & (slots.length - 1);
    for (; slots[slot] >= this.stackStart; slot = (slot + 1) & (slots.length - 1)) {
      let field = 0;
      while (field < stride && this.fields[slots[slot] * stride + field] === key[field]) field++;
      if (field === stride) return slots[slot];
    }
    const node = (slots[slot] = this.nodeCount++);
    if (this.nodeCount * stride > this.fields.length) this.fields = grown(this.fields, this.nodeCount * stride);
    if (this.nodeCount > this.scores.length) {
      this.scores = grown(this.scores, this.nodeCount);
      this.futures = grown(this.futures, this.nodeCount);
      this.bestArcs = grown(this.bestArcs, this.nodeCount);
    }
    for (let field = 0; field < stride; field++) this.fields[node * stride + field] = key[field];
    this.bestArcs[node] = -1;
    return node;
  }
}
