import { grown, shared } from '../core/memory';
import { BOUNDARY, type CorpusSide } from '../phrases/aligned-corpus';

/** Shared by rare and new words, and by words hidden during training. */
export const RARE_ROW = 0;
export const BOUNDARY_ROW = 1;

/** Which row of a table of vectors each word has. Commoner words have lower rows. */
export interface WordRows {
  readonly rows: Int32Array;
  readonly count: number;
}

const FEWEST_OCCURRENCES = 2;

export function assignRows({ tokens }: CorpusSide, mostRows: number): WordRows {
  const counts = new Int32Array(tokens.reduce((size, word) => Math.max(size, word + 1), 0));
  for (const word of tokens) counts[word]++;
  const common = [...counts.keys()]
    .filter((word) => word !== BOUNDARY && counts[word] >= FEWEST_OCCURRENCES)
    .sort((a, b) => counts[b] - counts[a]);
  const words = [BOUNDARY, ...common.slice(0, mostRows - 2)];
  const rows = shared(Int32Array, counts.length);
  words.forEach((word, rank) => (rows[word] = BOUNDARY_ROW + rank));
  return { rows, count: BOUNDARY_ROW + words.length };
}

export function rowOf({ rows }: WordRows, word: number): number {
  return word < rows.length ? rows[word] : RARE_ROW;
}

const SPARE_ROWS = 4000;

/** A trained network's rows, and spare ones for the words that it meets later. */
export class GrowingRows implements WordRows {
  rows: Int32Array;
  readonly count: number;
  private next: number;

  constructor(trained: WordRows) {
    this.rows = Int32Array.from(trained.rows);
    this.next = trained.count;
    this.count = trained.count + SPARE_ROWS;
  }

  admit(words: Int32Array): void {
    for (const word of words) {
      if (word >= this.rows.length) this.rows = grown(this.rows, word + 1);
      if (this.rows[word] === RARE_ROW && this.next < this.count) this.rows[word] = this.next++;
    }
  }
}
