import type { Side } from '../corpus/bitext';
import { eachRow, type Rows, RowsBuilder } from '../corpus/rows';
import { SENTENCE_START } from '../corpus/vocabulary';

/** Stands before and after every sentence. */
export const BOUNDARY = SENTENCE_START;

/** A text's bigrams. Each word's row holds (neighbour, count) pairs, side by side. */
export interface Neighbours {
  readonly before: Rows;
  readonly after: Rows;
  /** 0 for BOUNDARY. */
  readonly frequencies: Int32Array;
}

export function countNeighbours(side: Side): Neighbours {
  const frequencies = new Int32Array(side.vocabularySize);
  for (const word of side.sentences.items) frequencies[word]++;
  return { before: neighboursAt(side, frequencies, -1), after: neighboursAt(side, frequencies, 1), frequencies };
}

function neighboursAt({ sentences }: Side, frequencies: Int32Array, offset: number): Rows {
  const ends = new Int32Array(frequencies.length);
  for (let word = 1; word < ends.length; word++) ends[word] = ends[word - 1] + frequencies[word - 1];
  const byWord = new Int32Array(sentences.items.length);
  for (const sentence of eachRow(sentences)) {
    for (let i = 0; i < sentence.length; i++) {
      const inside = i + offset >= 0 && i + offset < sentence.length;
      byWord[ends[sentence[i]]++] = inside ? sentence[i + offset] : BOUNDARY;
    }
  }

  const rows = new RowsBuilder();
  const counts = new Int32Array(frequencies.length);
  for (let word = 0; word < ends.length; word++) {
    const start = ends[word] - frequencies[word];
    for (let k = start; k < ends[word]; k++) counts[byWord[k]]++;
    for (let k = start; k < ends[word]; k++) {
      if (counts[byWord[k]] === 0) continue;
      rows.push(byWord[k]);
      rows.push(counts[byWord[k]]);
      counts[byWord[k]] = 0;
    }
    rows.endRow();
  }
  return rows.build();
}
