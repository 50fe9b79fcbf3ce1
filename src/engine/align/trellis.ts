import { type Grid, MAX_LENGTH } from './grid';

const STATES = MAX_LENGTH + 1;
/** However short the sentence, a state this probable is followed. */
const WIDEST_PRUNING = 0.015;

/**
 * Forward-backward for first-order alignment models with the empty word (Och and Ney 2003, section 2.1).
 * A state is the last given position used, plus one; state 0 is the start. The empty word keeps the state.
 *
 * A transition matrix has a row for each state, with a column for each given position and a last for the empty word.
 */
export class Trellis {
  /** One matrix for all steps, or one for each emitted word. */
  readonly transitions: Float64Array;
  /** The expected use of each transition, after a run with `counting`. */
  readonly counts: Float64Array;
  /** The weight of ending in each state. */
  readonly ends = new Float64Array(STATES).fill(1);
  /** Row j: the probability of each state, given the first j emitted words. */
  private readonly forward = new Float64Array(STATES * STATES);
  /** Row j: the probability of reaching each column at step j, before its emission. */
  private readonly arrivals = new Float64Array(STATES * STATES);
  private readonly scales = new Float64Array(STATES);
  private readonly backward = new Float64Array(STATES);
  private readonly onward = new Float64Array(STATES);
  private beam = 0;

  /**
   * Paths through a state of forward probability below `pruning` / states² are left out; 0 is exact. The bound falls
   * with the length because a far jump in a long sentence starts out faint.
   */
  constructor(private readonly pruning = 0, private readonly matrixPerStep = false) {
    this.transitions = new Float64Array((matrixPerStep ? MAX_LENGTH : 1) * STATES * STATES);
    this.counts = new Float64Array(this.transitions.length);
  }

  /** Fills the grid's posteriors and returns the log-likelihood. */
  run(grid: Grid, counting: boolean): number {
    const width = grid.given.length + 1;
    const steps = grid.emitted.length;
    const stride = this.matrixPerStep ? width * width : 0;
    const { forward, backward, ends, scales } = this;
    this.beam = Math.min(WIDEST_PRUNING, this.pruning / (width * width));
    forward.fill(0, 0, width);
    forward[0] = 1;
    let logLikelihood = 0;
    for (let j = 0; j < steps; j++) {
      scales[j] = this.stepForward(grid.emissions, j * width, width, j * stride);
      logLikelihood += Math.log(scales[j]);
    }
    let ending = 0;
    for (let state = 0; state < width; state++) ending += forward[steps * width + state] * ends[state];
    for (let state = 0; state < width; state++) backward[state] = ends[state] / ending;
    if (counting) this.counts.fill(0, 0, stride * (steps - 1) + width * width);
    for (let j = steps - 1; j >= 0; j--) this.stepBackward(grid, j * width, width, j * stride, scales[j], counting);
    return logLikelihood + Math.log(ending);
  }

  private stepForward(emissions: Float64Array, row: number, width: number, matrix: number): number {
    const { forward, arrivals, transitions, beam } = this;
    const empty = width - 1;
    const next = row + width;
    for (let i = 0; i < empty; i++) arrivals[row + i] = 0;
    let total = 0;
    for (let state = 0, from = matrix; state < width; state++, from += width) {
      const mass = forward[row + state];
      forward[next + state] = 0;
      if (mass <= beam) continue;
      for (let i = 0; i < empty; i++) arrivals[row + i] += mass * transitions[from + i];
      total += forward[next + state] = mass * transitions[from + empty] * emissions[row + empty];
    }
    for (let i = 0; i < empty; i++) {
      const mass = arrivals[row + i] * emissions[row + i];
      forward[next + i + 1] += mass;
      total += mass;
    }
    const scale = 1 / total;
    for (let state = 0; state < width; state++) forward[next + state] *= scale;
    return total;
  }

  private stepBackward(grid: Grid, row: number, width: number, matrix: number, total: number, counting: boolean): void {
    const { forward, backward, onward, arrivals, transitions, counts, beam } = this;
    const { emissions, posteriors } = grid;
    const empty = width - 1;
    const scale = 1 / total;
    for (let i = 0; i < empty; i++) {
      onward[i] = emissions[row + i] * backward[i + 1] * scale;
      posteriors[row + i] = arrivals[row + i] * onward[i];
    }
    let unaligned = 0;
    for (let state = 0, from = matrix; state < width; state++, from += width) {
      const mass = forward[row + state];
      if (mass <= beam) {
        backward[state] = 0;
        continue;
      }
      let sum = transitions[from + empty] * emissions[row + empty] * backward[state] * scale;
      unaligned += mass * sum;
      if (counting) {
        counts[from + empty] += mass * sum;
        for (let i = 0; i < empty; i++) counts[from + i] += mass * transitions[from + i] * onward[i];
      }
      for (let i = 0; i < empty; i++) sum += transitions[from + i] * onward[i];
      backward[state] = sum;
    }
    posteriors[row + empty] = unaligned;
  }
}
