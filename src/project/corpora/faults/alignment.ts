/** The limit for a corpus in which most pairs align badly. */
const LOWEST_LIMIT = 0.3;
/** Half of the highest median that there can be. */
const HIGHEST_LIMIT = 0.5;

/**
 * Finds the pairs that align less than half as well as their corpus's median. No fixed limit would do: a true pair
 * scores about 0.95 in English and German, but 0.65 in English and Japanese.
 */
export class AlignmentQualities {
  private readonly qualities: number[] = [];
  private readonly suspects: { source: string; line: number; quality: number }[] = [];

  add(source: string, line: number, quality: number): void {
    this.qualities.push(quality);
    if (quality < HIGHEST_LIMIT) this.suspects.push({ source, line, quality });
  }

  outliers(): { source: string; line: number }[] {
    const median = Float64Array.from(this.qualities).sort()[this.qualities.length >> 1];
    return this.suspects.filter(({ quality }) => quality < Math.max(LOWEST_LIMIT, median / 2));
  }
}
