// Input: sentences of word ids. Output: the trie of all their n-grams, with how often each occurs.
import { shared } from '../core/memory';
import { rowAt, rowCount, type Rows } from '../corpus/rows';
import { sortSuffixes } from '../corpus/suffixes';
import { SENTENCE_END, SENTENCE_START } from '../corpus/vocabulary';
import type { NgramTrie } from './ngram-model';

export interface NgramCounts extends NgramTrie {
  readonly counts: Int32Array;
}

export function countNgrams(texts: readonly Rows[], vocabularySize: number, order: number): NgramCounts {
  const tokens = joinSentences(texts);
  const positions = sortSuffixes(tokens, vocabularySize, order);
  const spans = compareNeighbours(tokens, positions, order);
  const orderStarts = numberNodes(spans, vocabularySize, order);
  const trie: NgramCounts = {
    orderStarts,
    words: shared(Int32Array, orderStarts[order]),
    suffixes: shared(Int32Array, orderStarts[order]),
    childStarts: shared(Int32Array, orderStarts[order - 1] + 1),
    counts: shared(Int32Array, orderStarts[order]),
  };
  for (let word = 0; word < vocabularySize; word++) trie.words[word] = word;
  for (let position = 0; position < tokens.length; position++) trie.counts[tokens[position]]++;

  let shorterAt: Int32Array = tokens.slice();
  let longerAt: Int32Array = new Int32Array(tokens.length);
  for (let length = 2; length <= order; length++) {
    addOrder(trie, length, { tokens, positions, ...spans }, shorterAt, longerAt);
    [shorterAt, longerAt] = [longerAt, shorterAt];
  }
  trie.childStarts[0] = vocabularySize;
  for (let node = 0; node < orderStarts[order - 1]; node++) trie.childStarts[node + 1] += trie.childStarts[node];
  return trie;
}

/** For each suffix in sorted order, counted in tokens and capped at the model's order. */
interface Spans {
  /** How far it runs before its sentence is over. */
  readonly lengths: Uint8Array;
  /** How much of that it shares with the suffix before it. */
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

function compareNeighbours(tokens: Int32Array, positions: Int32Array, order: number): Spans {
  const lengths = new Uint8Array(tokens.length);
  const common = new Uint8Array(tokens.length);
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

function numberNodes({ lengths, common }: Spans, vocabularySize: number, order: number): number[] {
  const distinct = new Int32Array(order + 1);
  for (let rank = 0; rank < lengths.length; rank++) {
    for (let length = common[rank] + 1; length <= lengths[rank]; length++) distinct[length]++;
  }
  const orderStarts = [0, vocabularySize];
  for (let length = 2; length <= order; length++) orderStarts.push(orderStarts[length - 1] + distinct[length]);
  return orderStarts;
}

/** `shorterAt` gives the node of order `length` - 1 at each position of the text; this fills `longerAt` likewise. */
function addOrder(
  trie: NgramCounts,
  length: number,
  { tokens, positions, lengths, common }: Spans & { tokens: Int32Array; positions: Int32Array },
  shorterAt: Int32Array,
  longerAt: Int32Array,
): void {
  let node = trie.orderStarts[length - 1] - 1;
  for (let rank = 0; rank < positions.length; rank++) {
    if (lengths[rank] < length) continue;
    const position = positions[rank];
    if (common[rank] < length) {
      node++;
      trie.words[node] = tokens[position + length - 1];
      trie.suffixes[node] = shorterAt[position + 1];
      trie.childStarts[shorterAt[position] + 1]++;
    }
    trie.counts[node]++;
    longerAt[position] = node;
  }
}
