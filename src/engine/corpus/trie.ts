import { shared, sharedCopy } from '../core/memory';
import { PairIndex } from '../core/pair-index';
import { rowAt, type Rows } from './rows';

/** Numbers sequences of integers. A node stands for the sequence that leads to it from ROOT. */
export interface Trie {
  /** ABSENT when there is no such child, and for every child of ABSENT. */
  child(node: number, symbol: number): number;
}

export const ROOT = 0;
export const ABSENT = -1;

/** The stored form. Row `node` of `children` lists its child nodes in order of `symbols`, which is indexed by node. */
export interface TrieData {
  readonly children: Rows;
  readonly symbols: Int32Array;
}

export class PackedTrie implements Trie {
  constructor(private readonly data: TrieData) {}

  child(node: number, symbol: number): number {
    if (node === ABSENT) return ABSENT;
    const { children: { starts, items }, symbols } = this.data;
    for (let low = starts[node], high = starts[node + 1]; low < high; ) {
      const middle = (low + high) >>> 1;
      const difference = symbols[items[middle]] - symbol;
      if (difference === 0) return items[middle];
      if (difference < 0) low = middle + 1;
      else high = middle;
    }
    return ABSENT;
  }
}

/** A node is always higher than its parent. */
export class TrieBuilder implements Trie {
  private readonly edges = new PairIndex();

  constructor() {
    this.edges.add(ROOT, 1 << 31);
  }

  get size(): number {
    return this.edges.size;
  }

  child(node: number, symbol: number): number {
    return this.edges.find(node, symbol);
  }

  add(node: number, symbol: number): number {
    return this.edges.add(node, symbol);
  }

  addAll(node: number, symbols: Int32Array, start: number, end: number): number {
    let last = node;
    for (let at = start; at < end; at++) last = this.edges.add(last, symbols[at]);
    return last;
  }

  parent(node: number): number {
    return this.edges.first(node);
  }

  symbol(node: number): number {
    return this.edges.second(node);
  }

  /** Nodes keep their numbers. */
  pack(): TrieData {
    const symbols = new Int32Array(this.size).map((_, node) => this.symbol(node));
    const children = groupByKey(symbols.map((_, node) => (node === ROOT ? ABSENT : this.parent(node))), this.size);
    for (let node = 0; node < this.size; node++) {
      if (children.starts[node + 1] - children.starts[node] > 1) rowAt(children, node).sort((a, b) => symbols[a] - symbols[b]);
    }
    return { children, symbols: sharedCopy(Int32Array, symbols) };
  }
}

export function descend(trie: Trie, node: number, symbols: ArrayLike<number>): number {
  let last = node;
  for (let at = 0; at < symbols.length; at++) last = trie.child(last, symbols[at]);
  return last;
}

/** Row `key` lists, in ascending order, the indices at which `keys` holds it. Negative keys are left out. */
export function groupByKey(keys: Int32Array, keyCount: number): Rows {
  const starts = shared(Int32Array, keyCount + 1);
  for (const key of keys) if (key >= 0) starts[key + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const items = shared(Int32Array, starts[keyCount]);
  const free = starts.slice();
  keys.forEach((key, index) => key >= 0 && (items[free[key]++] = index));
  return { starts, items };
}
