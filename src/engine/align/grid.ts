/** The aligners see at most this many words a side; longer pairs are split first. */
export const MAX_LENGTH = 100;

/**
 * One pair as a directional model sees it: each `emitted` word comes from one `given` word or from the empty word.
 * Both matrices have a row for each emitted word, with a column for each given word and a last for the empty word.
 * One grid serves pair after pair.
 */
export class Grid {
  given: Int32Array = new Int32Array(0);
  emitted: Int32Array = new Int32Array(0);
  /** p(emitted word | given word). */
  readonly emissions = new Float64Array(MAX_LENGTH * (MAX_LENGTH + 1));
  readonly posteriors = new Float64Array(MAX_LENGTH * (MAX_LENGTH + 1));

  /** Writes the most probable column of each row. */
  bestColumns(columns: Int32Array | Uint8Array): void {
    const { posteriors } = this;
    const width = this.given.length + 1;
    for (let j = 0, row = 0; j < this.emitted.length; j++, row += width) {
      let best = 0;
      for (let i = 1; i < width; i++) if (posteriors[row + i] > posteriors[row + best]) best = i;
      columns[j] = best;
    }
  }
}

/** One pair in both directions: the target given the source, and the reverse. */
export interface Grids {
  readonly forward: Grid;
  readonly backward: Grid;
}
