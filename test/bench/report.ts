/** One area of the benchmark. `run` prints through `report`, and keeps its files in `scratch`. */
export interface Section {
  readonly name: string;
  readonly needsData: boolean;
  /** Run only when named, because it takes many minutes. */
  readonly slow?: boolean;
  run(report: Report, scratch: string): Promise<void>;
}

export interface Target {
  readonly atLeast?: number;
  readonly atMost?: number;
}

/** Prints Markdown, ready for the docs, and counts the targets missed. */
export class Report {
  readonly missed: string[] = [];

  figure(what: string, value: number, unit: string, { atLeast, atMost }: Target = {}) {
    const met = (atLeast === undefined || value >= atLeast) && (atMost === undefined || value <= atMost);
    const goal = atLeast !== undefined ? `at least ${round(atLeast)}` : atMost !== undefined ? `at most ${round(atMost)}` : '';
    const line = `${what}: ${round(value)} ${unit}`.trim() + (goal && ` (target: ${goal}${met ? '' : ', MISSED'})`);
    if (!met) this.missed.push(line);
    console.log(`- ${line}`);
  }

  table(header: string[], rows: (string | number)[][]) {
    console.log(`\n${markdownTable(header, rows)}\n`);
  }
}

export function markdownTable(header: string[], rows: (string | number)[][]) {
  const line = (cells: (string | number)[]) => `| ${cells.map((cell) => (typeof cell === 'number' ? round(cell) : cell)).join(' | ')} |`;
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}

function round(value: number) {
  return Number.isInteger(value) || Math.abs(value) >= 1000 ? Math.round(value).toLocaleString('en') : value.toFixed(2);
}

export function percentile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

/** The result of `work`, and the milliseconds that it took. */
export async function timed<T>(work: () => T | Promise<T>): Promise<[T, number]> {
  const start = performance.now();
  return [await work(), performance.now() - start];
}
