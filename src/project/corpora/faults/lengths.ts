const EXTREME_RATIO = 3;
/** Between short texts any ratio is ordinary: "OK" is "De acuerdo". */
const LEAST_DIFFERENCE = 30;
const LEAST_PAIRS_FOR_MEDIAN = 10;

/** Finds the pairs whose ratio of lengths is far from that of their corpus. */
export class LengthRatios {
  private readonly sources: number[] = [];
  private readonly targets: number[] = [];
  private readonly lines: number[] = [];

  add(source: string, target: string, line: number): void {
    this.sources.push(weightOf(source));
    this.targets.push(weightOf(target));
    this.lines.push(line);
  }

  outliers(): { line: number; message: string }[] {
    const { sources, targets, lines } = this;
    const ratios = Float64Array.from(sources, (source, i) => targets[i] / source).sort();
    const usual = lines.length >= LEAST_PAIRS_FOR_MEDIAN ? ratios[ratios.length >> 1] : 1;
    return lines.flatMap((line, i) => {
      const [expected, found] = [sources[i] * usual, targets[i]];
      const factor = Math.max(found / expected, expected / found);
      if (factor < EXTREME_RATIO || Math.abs(found - expected) < LEAST_DIFFERENCE) return [];
      const way = found > expected ? 'longer' : 'shorter';
      return [
        {
          line,
          message: `this translation is ${factor.toFixed(1)} times ${way} than its source suggests; check for missing or extra text`,
        },
      ];
    });
  }
}

/** A Chinese, Japanese or Korean character says about as much as three letters. */
function weightOf(text: string): number {
  return Math.max(
    1,
    text.replace(/\s+/g, ' ').trim().length + 2 * (text.match(/[\u3400-\u9FFF\uAC00-\uD7AF]/g)?.length ?? 0),
  );
}
