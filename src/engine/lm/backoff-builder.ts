// Input: the n-grams of a back-off model from elsewhere, shorter ones first. Output: the same model as a trie.
import { FloatList, IntList, shared } from '../core/memory';
import { PairIndex } from '../core/pair-index';
import { groupByKey } from '../corpus/trie';
import { UNKNOWN } from '../corpus/vocabulary';
import type { NgramData } from './ngram-model';

const EMPTY = -1;

export class BackoffBuilder {
  /** An entry is an n-gram, known by the entry of its context and its last word. */
  private readonly entries = new PairIndex();
  private readonly suffixes = new IntList();
  private readonly lengths = new IntList();
  /** NaN for an n-gram that is not listed itself, but is part of one that is. */
  private readonly logProbabilities = new FloatList();
  private readonly backoffs = new FloatList();
  private order = 1;

  /** In natural logarithms. UNKNOWN may only stand alone. Of two listings of one n-gram, the first holds. */
  add(words: ArrayLike<number>, logProbability: number, backoff: number): void {
    let entry = EMPTY;
    for (let at = 0; at < words.length; at++) entry = this.entryOf(entry, words[at]);
    this.order = Math.max(this.order, words.length);
    if (!Number.isNaN(this.logProbabilities.items[entry])) return;
    this.logProbabilities.items[entry] = logProbability;
    this.backoffs.items[entry] = backoff;
  }

  has(word: number): boolean {
    return this.entries.find(EMPTY, word) >= 0;
  }

  /** The words of the vocabulary that were never added score as UNKNOWN, which must have been. */
  build(vocabularySize: number): NgramData {
    const { entries, order } = this;
    for (let word = 0; word < vocabularySize; word++) this.entryOf(EMPTY, word);
    const byLength = groupByKey(this.lengths.view(), order + 1);
    const orderStarts = [...byLength.starts.subarray(1)];
    const model: NgramData = {
      orderStarts,
      words: shared(Int32Array, entries.size),
      suffixes: shared(Int32Array, entries.size),
      childStarts: shared(Int32Array, orderStarts[order - 1] + 1),
      logProbabilities: shared(Float32Array, entries.size),
      backoffs: shared(Float32Array, orderStarts[order - 1]),
    };
    const nodes = new Int32Array(entries.size);
    for (let length = 1; length <= order; length++) {
      const first = orderStarts[length - 1];
      const sorted = this.inTrieOrder(byLength.items.subarray(first, orderStarts[length]), nodes, vocabularySize, first);
      sorted.forEach((entry, rank) => this.place(model, entry, (nodes[entry] = first + rank), nodes));
    }
    model.childStarts[0] = vocabularySize;
    for (let node = 0; node < orderStarts[order - 1]; node++) model.childStarts[node + 1] += model.childStarts[node];
    return model;
  }

  /** The trie needs every context and suffix, which a pruned model may lack. */
  private entryOf(context: number, word: number): number {
    const known = this.entries.find(context, word);
    if (known >= 0) return known;
    this.suffixes.push(context === EMPTY ? EMPTY : this.entryOf(this.suffixes.items[context], word));
    this.lengths.push(context === EMPTY ? 1 : this.lengths.items[context] + 1);
    this.logProbabilities.push(NaN);
    this.backoffs.push(0);
    return this.entries.add(context, word);
  }

  /** Entries of one length, by the node of their context and then by word: two stable counting sorts. */
  private inTrieOrder(members: Int32Array, nodes: Int32Array, vocabularySize: number, contextCount: number): Int32Array {
    const sortedBy = (list: Int32Array, keyOf: (entry: number) => number, keyCount: number): Int32Array =>
      groupByKey(list.map(keyOf), keyCount).items.map((index) => list[index]);
    const byWord = sortedBy(members, (entry) => this.entries.second(entry), vocabularySize);
    return contextCount === 0 ? byWord : sortedBy(byWord, (entry) => nodes[this.entries.first(entry)], contextCount);
  }

  private place(model: NgramData, entry: number, node: number, nodes: Int32Array): void {
    const context = this.entries.first(entry);
    const listed = this.logProbabilities.items[entry];
    model.words[node] = this.entries.second(entry);
    if (node < model.backoffs.length && node !== UNKNOWN) model.backoffs[node] = this.backoffs.items[entry];
    if (context === EMPTY) {
      model.logProbabilities[node] = Number.isNaN(listed) ? model.logProbabilities[UNKNOWN] : listed;
      return;
    }
    const suffix = (model.suffixes[node] = nodes[this.suffixes.items[entry]]);
    model.logProbabilities[node] = Number.isNaN(listed) ? model.backoffs[nodes[context]] + model.logProbabilities[suffix] : listed;
    model.childStarts[nodes[context] + 1]++;
  }
}
