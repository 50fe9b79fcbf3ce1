import type { Cut } from '../pieces';

/** The cuts within `radius` of a path through two lists of units, numbered row by row. A row is a source position. */
export class Band {
  readonly size: number;
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  private readonly starts: Int32Array;

  /** `path` ascends, and its last cut is the end of both lists. */
  constructor(path: readonly Cut[], radius: number) {
    const end = path[path.length - 1];
    this.lows = new Int32Array(end.source + 1).fill(end.target);
    this.highs = new Int32Array(end.source + 1);
    this.starts = new Int32Array(end.source + 2);
    let from: Cut = { source: 0, target: 0 };
    for (const to of path) {
      for (let i = Math.max(0, from.source - radius); i <= Math.min(end.source, to.source + radius); i++) {
        this.lows[i] = Math.min(this.lows[i], Math.max(0, from.target - radius));
        this.highs[i] = Math.max(this.highs[i], Math.min(end.target, to.target + radius));
      }
      from = to;
    }
    for (let i = 0; i <= end.source; i++) this.starts[i + 1] = this.starts[i] + this.highs[i] - this.lows[i] + 1;
    this.size = this.starts[end.source + 1];
  }

  /** -1 outside the band. */
  index(source: number, target: number): number {
    const inside = source < this.lows.length && target >= this.lows[source] && target <= this.highs[source];
    return inside ? this.starts[source] + target - this.lows[source] : -1;
  }

  /** True when the band's edge, and not the end of a list, lies next to this cut. */
  confines({ source, target }: Cut): boolean {
    const last = this.highs[this.highs.length - 1];
    return (target > 0 && target === this.lows[source]) || (target < last && target === this.highs[source]);
  }
}

export function diagonal(sourceUnits: number, targetUnits: number): Cut[] {
  const steps = Math.max(1, sourceUnits);
  return Array.from({ length: steps }, (_, step) => ({
    source: Math.min(step + 1, sourceUnits),
    target: Math.round(((step + 1) * targetUnits) / steps),
  }));
}
