/**
 * Weights for choosing among a run of neighbouring entries: an entry's probability is its weight over the run's sum.
 * Runs may overlap, as the jumps open to different positions do. Relative frequency would then not maximise the
 * likelihood, so re-estimation divides each count by the entry's exposure: a minorise-maximise step, which never
 * lowers the likelihood and is relative frequency when runs are disjoint.
 */
export class WeightTable {
  private allocated: Float64Array | undefined;

  constructor(readonly weights: Float32Array) {}

  /** The count and the exposure of each entry, side by side. Only training allocates them. */
  get tallies(): Float64Array {
    return (this.allocated ??= new Float64Array(2 * this.weights.length));
  }

  sum(start: number, length: number): number {
    let sum = 0;
    for (let k = 0; k < length; k++) sum += this.weights[start + k];
    return sum;
  }

  /** Writes the run's distribution, scaled to `mass`, with a share `flattening` of it spread evenly. */
  distribute(start: number, length: number, into: Float64Array, at: number, mass: number, flattening = 0): void {
    const scale = (mass * (1 - flattening)) / this.sum(start, length);
    const floor = (mass * flattening) / length;
    for (let k = 0; k < length; k++) into[at + k] = this.weights[start + k] * scale + floor;
  }

  /** Records that the run's entries were chosen as often as `counts` says, from `at` on. */
  observe(start: number, length: number, counts: Float64Array, at: number): void {
    let total = 0;
    for (let k = 0; k < length; k++) total += counts[at + k];
    if (total === 0) return;
    const { tallies } = this;
    const exposure = total / this.sum(start, length);
    for (let k = 0; k < length; k++) {
      tallies[2 * (start + k)] += counts[at + k];
      tallies[2 * (start + k) + 1] += exposure;
    }
  }

  /** Records that entry `choice` of the run was chosen `count` times. */
  observeOne(start: number, length: number, choice: number, count: number): void {
    const { tallies } = this;
    const exposure = count / this.sum(start, length);
    tallies[2 * (start + choice)] += count;
    for (let k = 0; k < length; k++) tallies[2 * (start + k) + 1] += exposure;
  }

  /** `strength` imagined observations are drawn from `prior`. */
  reestimate(strength: number, prior: (entry: number) => number): void {
    const { weights, tallies } = this;
    for (let entry = 0; entry < weights.length; entry++) {
      const exposure = tallies[2 * entry + 1];
      if (exposure === 0) continue;
      weights[entry] = Math.max((tallies[2 * entry] + strength * prior(entry)) / (exposure + strength), 1e-20);
    }
    tallies.fill(0);
  }
}
