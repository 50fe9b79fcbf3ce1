// Input: sentences of word ids. Output: the trie of all their n-grams, with how often each occurs.
import { shared } from '../core/memory';
import { rowAt, rowCount, type Rows } from '../corpus/rows';
import { sortSuffixes } from '../corpus/suffixes';
import { SENTENCE_END, SENTENCE_START } from '../corpus/vocabulary';
import type { NgramTrie } from './ngram-model';

export interface NgramCounts extends NgramTrie {
  readonly counts: Int32Array;
}

/** The n-grams seen once that were left out. */
export interface Singletons {
  /** By length. */
  readonly counts: readonly number[];
  /** By node below the highest order: how many are that n-gram with a word after it, and with a word before it. */
  readonly after: Int32Array;
  readonly before: Int32Array;
}

/** In place of the node of an n-gram that was left out. */
const LEFT_OUT = -1;

export function countNgrams(texts: readonly Rows[], vocabularySize: number, order: number): NgramCounts {
  return countWithin(texts, vocabularySize, order, Infinity).trie;
}

/** Leaves out the n-grams seen once, an order at a time from the highest, while there would be more nodes than `budget`. */
export function countWithin(
  texts: readonly Rows[],
  vocabularySize: number,
  order: number,
  budget: number,
): { trie: NgramCounts; singletons?: Singletons } {
  const tokens = joinSentences(texts);
  // Arrays as long as the text set training's peak memory, so each is used twice.
  const spare = new Int32Array(tokens.length + 1);
  const positions = sortSuffixes(tokens, vocabularySize, order, spare.subarray(1));
  const spans = compareNeighbours(tokens, positions, order, new Uint8Array(spare.fill(0).buffer));
  const { orderStarts, leftOut } = numberNodes(spans, vocabularySize, order, budget);
  const contexts = orderStarts[order - 1];
  const singletons = leftOut.some(Boolean) ? { counts: leftOut, after: new Int32Array(contexts), before: new Int32Array(contexts) } : undefined;
  const trie: NgramCounts = {
    orderStarts,
    words: shared(Int32Array, orderStarts[order]),
    suffixes: shared(Int32Array, orderStarts[order]),
    childStarts: shared(Int32Array, orderStarts[order - 1] + 1),
    counts: shared(Int32Array, orderStarts[order]),
  };
  for (let word = 0; word < vocabularySize; word++) trie.words[word] = word;
  for (let position = 0; position < tokens.length; position++) trie.counts[tokens[position]]++;

  // A token is its own 1-gram's node.
  const nodesAt = tokens;
  for (let length = 2; length <= order; length++) {
    const pruned = leftOut[length] > 0 ? singletons : undefined;
    addOrder(trie, length, positions, spans, nodesAt, pruned);
    if (length < order) markNodes(orderStarts[length - 1], length, positions, spans, nodesAt, pruned !== undefined);
  }
  trie.childStarts[0] = vocabularySize;
  for (let node = 0; node < orderStarts[order - 1]; node++) trie.childStarts[node + 1] += trie.childStarts[node];
  return { trie, singletons };
}

/** For each suffix in sorted order, counted in tokens and capped at the model's order. */
interface Spans {
  /** How far it runs before its sentence is over. */
  readonly lengths: Uint8Array;
  /** How much of that it shares with the suffix before it; with one more entry, of 0. */
  readonly common: Uint8Array;
}

function joinSentences(texts: readonly Rows[]): Int32Array {
  const tokens = new Int32Array(texts.reduce((sum, text) => sum + text.items.length + 2 * rowCount(text), 0));
  let at = 0;
  for (const text of texts) {
    for (let index = 0; index < rowCount(text); index++) {
      const sentence = rowAt(text, index);
      tokens[at] = SENTENCE_START;
      tokens.set(sentence, at + 1);
      at += sentence.length + 2;
      tokens[at - 1] = SENTENCE_END;
    }
  }
  return tokens;
}

function compareNeighbours(tokens: Int32Array, positions: Int32Array, order: number, zeros: Uint8Array): Spans {
  const lengths = zeros.subarray(0, tokens.length);
  const common = zeros.subarray(tokens.length, 2 * tokens.length + 1);
  for (let rank = 0; rank < positions.length; rank++) {
    const position = positions[rank];
    let length = 1;
    while (length < order && tokens[position + length - 1] !== SENTENCE_END) length++;
    let same = 0;
    while (rank > 0 && same < length && tokens[position + same] === tokens[positions[rank - 1] + same]) same++;
    lengths[rank] = length;
    common[rank] = same;
  }
  return { lengths, common };
}

function numberNodes({ lengths, common }: Spans, vocabularySize: number, order: number, budget: number): { orderStarts: number[]; leftOut: number[] } {
  const distinct = new Int32Array(order + 1);
  const seenOnce = new Int32Array(order + 1);
  for (let rank = 0; rank < lengths.length; rank++) {
    for (let length = common[rank] + 1; length <= lengths[rank]; length++) {
      distinct[length]++;
      if (common[rank + 1] < length) seenOnce[length]++;
    }
  }
  const leftOut = new Array<number>(order + 1).fill(0);
  let size = distinct.subarray(2).reduce((sum, count) => sum + count, vocabularySize);
  for (let length = order; length >= 2 && size > budget; length--) size -= leftOut[length] = seenOnce[length];
  const orderStarts = [0, vocabularySize];
  for (let length = 2; length <= order; length++) orderStarts.push(orderStarts[length - 1] + distinct[length] - leftOut[length]);
  return { orderStarts, leftOut };
}

/** `shorterAt` gives the node of order `length` - 1 at each position of the text. */
function addOrder(
  trie: NgramCounts,
  length: number,
  positions: Int32Array,
  { lengths, common }: Spans,
  shorterAt: Int32Array,
  singletons: Singletons | undefined,
): void {
  let node = trie.orderStarts[length - 1] - 1;
  for (let rank = 0; rank < positions.length; rank++) {
    if (lengths[rank] < length) continue;
    if (common[rank] < length) {
      const position = positions[rank];
      if (singletons !== undefined && common[rank + 1] < length) {
        if (shorterAt[position] !== LEFT_OUT) singletons.after[shorterAt[position]]++;
        if (shorterAt[position + 1] !== LEFT_OUT) singletons.before[shorterAt[position + 1]]++;
        continue;
      }
      node++;
      trie.suffixes[node] = shorterAt[position + 1];
      trie.words[node] = trie.words[trie.suffixes[node]];
      trie.childStarts[shorterAt[position] + 1]++;
    }
    trie.counts[node]++;
  }
}

/** Writes the node of order `length` at each position that has one, numbering them as addOrder does. */
function markNodes(first: number, length: number, positions: Int32Array, { lengths, common }: Spans, nodesAt: Int32Array, prunes: boolean): void {
  for (let rank = 0, node = first - 1; rank < positions.length; rank++) {
    if (lengths[rank] < length) continue;
    const isNew = common[rank] < length;
    nodesAt[positions[rank]] = !isNew ? node : prunes && common[rank + 1] < length ? LEFT_OUT : ++node;
  }
}
