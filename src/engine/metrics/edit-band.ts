const HALF_WIDTH = 25;
const UNREACHABLE = 1 << 29;

/** How the cheapest edits pair an output with its reference. */
export interface EditAlignment {
  readonly outputWrong: Uint8Array;
  readonly referenceWrong: Uint8Array;
  /** For each number of reference words from 0 on, how many output words are used up with them. */
  readonly outputEnd: Int32Array;
}

/**
 * Edit distance within a band around the diagonal, as TER defines it. Cell (i, j) stands after i output words and j
 * reference words. Costs are kept both from the start and to the end, so trying a change costs only the rows it touches.
 */
export class EditBand {
  /** Row i has the columns from `firstColumn[i]` on, stored from `rowStart[i]` up to `rowStart[i + 1]`. */
  private readonly firstColumn: Int32Array;
  private readonly rowStart: Int32Array;
  private readonly fromStart: Int32Array;
  private readonly toEnd: Int32Array;
  private readonly trial: Int32Array;

  /** `output` must not be empty. */
  constructor(private readonly output: Int32Array, private readonly reference: Int32Array) {
    const slope = reference.length / output.length;
    const half = slope > 2 * HALF_WIDTH ? Math.ceil(slope / 2 + HALF_WIDTH) : HALF_WIDTH;
    this.firstColumn = new Int32Array(output.length + 1);
    this.rowStart = new Int32Array(output.length + 2);
    for (let i = 0; i <= output.length; i++) {
      const end = Math.min(reference.length + 1, Math.floor(Math.max(i, 1) * slope) + half);
      this.firstColumn[i] = Math.max(0, Math.floor(i * slope) - half);
      this.rowStart[i + 1] = this.rowStart[i] + end - this.firstColumn[i];
    }
    const cells = this.rowStart[output.length + 1];
    [this.fromStart, this.toEnd, this.trial] = [new Int32Array(cells), new Int32Array(cells), new Int32Array(cells)];
    for (let j = 0; j < this.rowStart[1]; j++) this.fromStart[j] = j;
    this.fillBackward(output.length);
    this.replace(0, output);
  }

  get distance(): number {
    return this.toEnd[0];
  }

  /** The distance if `words` stood in the output from `start` on. */
  distanceWith(start: number, words: Int32Array): number {
    const { trial, rowStart } = this;
    trial.set(this.fromStart.subarray(rowStart[start], rowStart[start + 1]), rowStart[start]);
    words.forEach((word, k) => this.fillForward(trial, start + k + 1, word));
    const row = start + words.length;
    let distance = UNREACHABLE;
    for (let cell = rowStart[row]; cell < rowStart[row + 1]; cell++) {
      distance = Math.min(distance, trial[cell] + this.toEnd[cell]);
    }
    return distance;
  }

  /** Writes `words` into the output from `start` on. */
  replace(start: number, words: Int32Array): void {
    this.output.set(words, start);
    for (let i = start; i < this.output.length; i++) this.fillForward(this.fromStart, i + 1, this.output[i]);
    for (let i = start + words.length - 1; i >= 0; i--) this.fillBackward(i);
  }

  /** Ties go to pairing two words, then to dropping an output word. */
  alignment(): EditAlignment {
    const { output, reference, fromStart } = this;
    const outputWrong = new Uint8Array(output.length).fill(1);
    const referenceWrong = new Uint8Array(reference.length).fill(1);
    const outputEnd = new Int32Array(reference.length + 1);
    for (let i = output.length, j = reference.length; i > 0 && j > 0; ) {
      const cost = this.at(fromStart, i, j);
      const wrong = Number(output[i - 1] !== reference[j - 1]);
      outputEnd[j] = i;
      if (cost === this.at(fromStart, i - 1, j - 1) + wrong) outputWrong[--i] = referenceWrong[--j] = wrong;
      else if (cost === this.at(fromStart, i - 1, j) + 1) outputEnd[j] = --i;
      else j--;
    }
    return { outputWrong, referenceWrong, outputEnd };
  }

  private at(table: Int32Array, i: number, j: number): number {
    const cell = this.rowStart[i] + j - this.firstColumn[i];
    return cell >= this.rowStart[i] && cell < this.rowStart[i + 1] ? table[cell] : UNREACHABLE;
  }

  private fillForward(table: Int32Array, i: number, word: number): void {
    let cost = UNREACHABLE;
    for (let cell = this.rowStart[i], j = this.firstColumn[i]; cell < this.rowStart[i + 1]; cell++, j++) {
      const paired = j > 0 ? this.at(table, i - 1, j - 1) + (word === this.reference[j - 1] ? 0 : 1) : UNREACHABLE;
      table[cell] = cost = Math.min(paired, this.at(table, i - 1, j) + 1, cost + 1);
    }
  }

  private fillBackward(i: number): void {
    const { toEnd, reference, output } = this;
    let cost = UNREACHABLE;
    for (let cell = this.rowStart[i + 1] - 1; cell >= this.rowStart[i]; cell--) {
      const j = cell - this.rowStart[i] + this.firstColumn[i];
      if (i === output.length) cost = reference.length - j;
      else {
        const paired = j < reference.length ? this.at(toEnd, i + 1, j + 1) + (output[i] === reference[j] ? 0 : 1) : UNREACHABLE;
        cost = Math.min(paired, this.at(toEnd, i + 1, j) + 1, cost + 1);
      }
      toEnd[cell] = cost;
    }
  }
}
