import { PairIndex } from '../../core/pair-index';
import { packRows, rowAt, type Rows, RowsBuilder } from '../../corpus/rows';

/** The phrase pairs that are the symbols of a GIATI model, a row each, sorted by source phrase. */
export interface Pairs {
  readonly sources: Rows;
  readonly targets: Rows;
  /** Those of the pair's first occurrence, counted from its start. */
  readonly links: Rows;
}

/** Visits the pairs whose source phrase stands in `words` at `start`, shortest first. */
export function eachPairAt({ sources }: Pairs, words: Int32Array, start: number, visit: (pair: number, end: number) => void): void {
  const { starts, items } = sources;
  let [low, high] = [0, starts.length - 1];
  const firstAtLeast = (word: number, offset: number): number => {
    let first = low;
    for (let last = high; first < last; ) {
      const middle = (first + last) >>> 1;
      if (items[starts[middle] + offset] < word) first = middle + 1;
      else last = middle;
    }
    return first;
  };
  for (let length = 1; start + length <= words.length && low < high; length++) {
    const word = words[start + length - 1];
    [low, high] = [firstAtLeast(word, length - 1), firstAtLeast(word + 1, length - 1)];
    for (; low < high && starts[low + 1] - starts[low] === length; low++) visit(low, start + length);
  }
}

/** Stands between the two phrases in the trie of pairs. */
const DIVIDER = -1;

/** Numbers different pairs in order of arrival. */
export class PairsBuilder {
  private readonly trie = new PairIndex();
  private readonly numbers = new PairIndex();
  private readonly sources = new RowsBuilder();
  private readonly targets = new RowsBuilder();
  private readonly links = new RowsBuilder();

  add(source: Int32Array, target: Int32Array, links: Int32Array): number {
    const extend = (node: number, word: number): number => this.trie.add(node, word);
    const known = this.numbers.size;
    const number = this.numbers.add(target.reduce(extend, extend(source.reduce(extend, -1), DIVIDER)), 0);
    if (number === known) {
      this.sources.add(source);
      this.targets.add(target);
      this.links.add(links);
    }
    return number;
  }

  /** `rows` gives the row of each number that `add` returned. */
  build(): { pairs: Pairs; rows: Int32Array } {
    const sources = this.sources.view();
    const order = Int32Array.from({ length: this.numbers.size }, (_, number) => number).sort((a, b) => compareRows(sources, a, b) || a - b);
    const rows = new Int32Array(order.length);
    order.forEach((number, row) => (rows[number] = row));
    const sorted = (unsorted: Rows): Rows => packRows(Array.from(order, (number) => rowAt(unsorted, number)));
    return { pairs: { sources: sorted(sources), targets: sorted(this.targets.view()), links: sorted(this.links.view()) }, rows };
  }
}

function compareRows({ starts, items }: Rows, first: number, second: number): number {
  let [a, b] = [starts[first], starts[second]];
  for (; a < starts[first + 1] && b < starts[second + 1]; a++, b++) if (items[a] !== items[b]) return items[a] - items[b];
  return starts[first + 1] - a - (starts[second + 1] - b);
}
