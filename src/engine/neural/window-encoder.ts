import type { Random } from '../core/random';
import { ROW, type Vectors } from './vectors';
import { BOUNDARY_ROW } from './word-rows';

/** Networks see this many words of a sentence. */
export const LONGEST_SENTENCE = 250;

const GATE_RATE = 0.3;

/**
 * Gives each source word a vector that describes it in context: a vector of its own, plus those of its neighbours
 * and the mean of the whole sentence's, each multiplied by a gate for its place. Gates tell places apart at a
 * hundredth of the cost of a matrix for each.
 */
export class WindowEncoder {
  /** A vector for each position; and in training, the direction in which it should move. */
  readonly outputs: number;
  readonly errors: number;
  private readonly own: number;
  private readonly neighbours: number;
  /** One for each offset from -radius; that of offset 0 gates the mean. */
  private readonly gates: number;
  private readonly mean: number;
  private readonly meanError: number;

  constructor(private readonly vectors: Vectors, private readonly rowCount: number, private readonly radius: number) {
    this.own = vectors.allocate(rowCount);
    this.neighbours = vectors.allocate(rowCount);
    this.gates = vectors.allocate(2 * radius + 1);
    this.outputs = vectors.allocate(LONGEST_SENTENCE);
    this.errors = vectors.allocate(LONGEST_SENTENCE);
    this.mean = vectors.allocate(1);
    this.meanError = vectors.allocate(1);
  }

  randomize(random: Random): void {
    this.vectors.randomize(this.own, this.rowCount, random, 0.05);
    this.vectors.randomize(this.neighbours, this.rowCount, random, 0.02);
    this.vectors.randomize(this.gates, 2 * this.radius + 1, random, 1);
  }

  encode(rows: Int32Array): void {
    const { kernels } = this.vectors;
    const { radius, gates, neighbours, mean } = this;
    kernels.clear(mean);
    for (const row of rows) kernels.addScaled(mean, neighbours + row * ROW, 1 / Math.sqrt(rows.length));
    for (let position = 0; position < rows.length; position++) {
      const output = this.outputs + position * ROW;
      kernels.copy(output, this.own + rows[position] * ROW);
      kernels.clear(this.errors + position * ROW);
      for (let offset = -radius; offset <= radius; offset++) {
        const input = offset === 0 ? mean : neighbours + rowAt(rows, position + offset) * ROW;
        kernels.addProduct(output, gates + (offset + radius) * ROW, input, 1);
      }
    }
  }

  /** Follows the errors of the sentence last encoded. */
  learn(rows: Int32Array, rate: number): void {
    const { kernels } = this.vectors;
    const { radius, gates, neighbours, mean, meanError } = this;
    kernels.clear(meanError);
    for (let position = 0; position < rows.length; position++) {
      const error = this.errors + position * ROW;
      kernels.addScaled(this.own + rows[position] * ROW, error, rate);
      for (let offset = -radius; offset <= radius; offset++) {
        const gate = gates + (offset + radius) * ROW;
        const input = offset === 0 ? mean : neighbours + rowAt(rows, position + offset) * ROW;
        kernels.addProduct(gate, input, error, GATE_RATE * rate);
        kernels.addProduct(offset === 0 ? meanError : input, gate, error, rate);
      }
    }
    for (const row of rows) kernels.addScaled(neighbours + row * ROW, meanError, 1 / Math.sqrt(rows.length));
  }
}

function rowAt(rows: Int32Array, position: number): number {
  return position < 0 || position >= rows.length ? BOUNDARY_ROW : rows[position];
}
