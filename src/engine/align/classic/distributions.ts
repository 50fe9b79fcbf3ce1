/** Rows of `width` probabilities, each summing to one, with their expected counts. */
export class Distributions {
  private counts: Float64Array | undefined;

  constructor(private readonly probabilities: Float32Array, private readonly width: number) {}

  get(row: number, column: number): number {
    return this.probabilities[row * this.width + column];
  }

  count(row: number, column: number, weight: number): void {
    (this.counts ??= new Float64Array(this.probabilities.length))[row * this.width + column] += weight;
  }

  /** Each row gets `strength` imagined observations that follow all rows pooled. */
  reestimate(strength: number): void {
    const { counts, width, probabilities } = this;
    if (!counts) return;
    const pooled = new Float64Array(width).fill(1 / width);
    for (let entry = 0; entry < counts.length; entry++) pooled[entry % width] += counts[entry];
    const pooledTotal = pooled.reduce((sum, count) => sum + count);
    for (let start = 0; start < counts.length; start += width) {
      let total = strength;
      for (let k = 0; k < width; k++) total += counts[start + k];
      for (let k = 0; k < width && total > 0; k++) {
        probabilities[start + k] = Math.max((counts[start + k] + (strength * pooled[k]) / pooledTotal) / total, 1e-20);
      }
    }
    counts.fill(0);
  }
}
