import { applyEmissions } from '../classic/ibm1';
import type { Grid } from '../grid';
import { firstJump, JUMPS } from '../jumps';
import { Trellis } from '../trellis';
import { WeightTable } from '../weight-table';

const EMPTY_CHANCE = 0.08;
/** The share of each transition distribution that is spread evenly. */
const FLATTENING = 0.1;
const PRUNING = 3;

/**
 * How fast a link's prior falls with its distance from the diagonal, as a share of the sentence. A small corpus has
 * little else to go by. In a large one of distant word orders, a strong pull teaches links that the HMMs never unlearn.
 */
export function diagonalTension(runningWords: number): number {
  return Math.max(1, 4 - runningWords / 1e4);
}

/** Fills the posteriors under a fixed preference for the diagonal, which needs no training. */
export function expectNearDiagonal(grid: Grid, tension: number): void {
  const { posteriors } = grid;
  const length = grid.given.length;
  const step = Math.exp(-tension / length);
  for (let j = 0, row = 0; j < grid.emitted.length; j++, row += length + 1) {
    const centre = Math.floor(((j + 0.5) * length) / grid.emitted.length);
    let total = (posteriors[row + centre] = 1);
    for (let i = centre + 1; i < length; i++) total += posteriors[row + i] = posteriors[row + i - 1] * step;
    for (let i = centre - 1; i >= 0; i--) total += posteriors[row + i] = posteriors[row + i + 1] * step;
    posteriors[row + length] = (total * EMPTY_CHANCE) / (1 - EMPTY_CHANCE);
  }
  applyEmissions(grid);
}

/** One direction's HMM over jump widths. Paths also jump from their last position to the end of the sentence. */
export class JumpModel {
  readonly table: WeightTable;
  private readonly trellis = new Trellis(PRUNING);
  /** The transition matrix for each sentence length met so far. */
  private readonly matrices: Float64Array[] = [];

  constructor(weights: Float32Array) {
    this.table = new WeightTable(weights);
  }

  /** Fills the posteriors and returns the log-likelihood. With `counting`, the table observes the jumps. */
  expect(grid: Grid, counting: boolean): number {
    const { trellis, table } = this;
    const length = grid.given.length;
    trellis.transitions.set((this.matrices[length] ??= this.matrix(length)));
    for (let state = 0; state <= length; state++) {
      trellis.ends[state] = table.weights[Math.min(firstJump(state) + length, JUMPS - 1)] + FLATTENING / length;
    }
    const logLikelihood = trellis.run(grid, counting);
    for (let state = 0; counting && state <= length; state++) {
      table.observe(firstJump(state), length, trellis.counts, state * (length + 1));
    }
    return logLikelihood;
  }

  private matrix(length: number): Float64Array {
    const matrix = new Float64Array((length + 1) ** 2).fill(EMPTY_CHANCE);
    for (let state = 0; state <= length; state++) {
      this.table.distribute(firstJump(state), length, matrix, state * (length + 1), 1 - EMPTY_CHANCE, FLATTENING);
    }
    return matrix;
  }
}
