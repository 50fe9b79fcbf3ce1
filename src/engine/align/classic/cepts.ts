import { MAX_LENGTH } from '../grid';

/** An alignment seen from the given side: the ascending emitted positions of each column, the empty word's last. */
export class Cepts {
  /** The column of each emitted word. Call `index` after changing it. */
  readonly columns = new Int32Array(MAX_LENGTH);
  readonly fertilities = new Int32Array(MAX_LENGTH + 1);
  /** Each column's first position, and each position's successor in its column; -1 for none. */
  readonly firsts = new Int32Array(MAX_LENGTH + 1);
  readonly nexts = new Int32Array(MAX_LENGTH);

  index(givenLength: number, emittedLength: number): void {
    const { columns, fertilities, firsts, nexts } = this;
    for (let i = 0; i <= givenLength; i++) {
      fertilities[i] = 0;
      firsts[i] = -1;
    }
    for (let j = emittedLength - 1; j >= 0; j--) {
      nexts[j] = firsts[columns[j]];
      firsts[columns[j]] = j;
      fertilities[columns[j]]++;
    }
  }

  /** The mean of a column's positions, rounded up. */
  centre(column: number): number {
    let sum = 0;
    for (let j = this.firsts[column]; j >= 0; j = this.nexts[j]) sum += j;
    return Math.ceil(sum / this.fertilities[column]);
  }
}

/** How a fertility model puts the emitted words in their places, once it has chosen them. */
export interface Distortion {
  /** The log-probability of the placing. A `weight` above 0 also counts it that often. */
  place(given: Int32Array, emitted: Int32Array, cepts: Cepts, weight: number): number;
  reestimate(): void;
}

/** Multiplies many small factors with few logarithms and no underflow. */
export class LogProduct {
  private logarithm = 0;
  private product = 1;

  times(factor: number): void {
    this.product *= factor;
    if (this.product > 1e-200) return;
    this.logarithm += Math.log(this.product);
    this.product = 1;
  }

  get value(): number {
    return this.logarithm + Math.log(this.product);
  }
}
