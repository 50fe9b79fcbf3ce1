// Two files whose lines correspond.
import path from 'node:path';
import { InputError } from '../engine/core/errors';
import { lineBatches } from './io/lines';
import { formatCount } from './limits';
import { isBlank, type Reading } from './reading';

export async function readParallel(reading: Reading, targetFile: string): Promise<void> {
  const source = new LineCursor(reading.file, reading.pair.source, reading);
  const target = new LineCursor(targetFile, reading.pair.target, {
    ...reading,
    onWarning: (message) => reading.onWarning(`in ${path.basename(targetFile)}, ${message}`),
  });
  try {
    while ((await source.fill()) && (await target.fill())) {
      while (source.ready && target.ready) {
        const line = source.lengths.length + 1;
        reading.onPair(source.take(), target.take(), line, line);
      }
    }
    for (const side of [source, target]) while (await side.fill()) side.take();
  } finally {
    await Promise.all([source.close(), target.close()]);
  }
  const drift = findDrift(source.lengths, target.lengths);
  if (drift !== undefined) {
    throw new UnequalLinesError([reading.file, source.lengths.length], [targetFile, target.lengths.length], drift);
  }
}

type FileAndCount = [file: string, lines: number];

export class UnequalLinesError extends InputError {
  constructor([file, count]: FileAndCount, [targetFile, targetCount]: FileAndCount, line: number) {
    super(`${path.basename(file)} has ${count} lines but ${path.basename(targetFile)} has ${targetCount}, and they seem ` +
      `to part near line ${formatCount(line)}; check there for a missing or split line`,
    { file: count > targetCount ? file : targetFile, line });
  }
}

class LineCursor {
  /** Of each line taken; 0 for a blank one. */
  readonly lengths: number[] = [];
  private readonly batches: AsyncGenerator<string[]>;
  private batch: string[] = [];
  private next = 0;

  constructor(file: string, language: string, reading: Reading) {
    this.batches = lineBatches(file, { ...reading, languages: [language] });
  }

  get ready(): boolean {
    return this.next < this.batch.length;
  }

  async fill(): Promise<boolean> {
    if (!this.ready) [this.batch, this.next] = [(await this.batches.next()).value ?? [], 0];
    return this.ready;
  }

  take(): string {
    const line = this.batch[this.next++];
    this.lengths.push(isBlank(line) ? 0 : line.length);
    return line;
  }

  async close(): Promise<void> {
    await this.batches.return(undefined);
  }
}

/** Tips the sum upwards where neither pairing fits, as after several lost lines. */
const DRIFT_BIAS = 0.1;

/**
 * The line, from 1, where two files stop corresponding, or undefined if they differ only by blank lines at the end.
 * Up to that line, lengths agree better as they stand than with the longer file shifted by one; after it they do not.
 */
function findDrift(sourceLengths: readonly number[], targetLengths: readonly number[]): number | undefined {
  const [short, long] = [sourceLengths, targetLengths].sort((a, b) => a.length - b.length);
  if (long.every((length, i) => i < short.length || length === 0)) return undefined;
  const mean = (lengths: readonly number[]): number => lengths.reduce((sum, length) => sum + length + 1, 0) / lengths.length;
  const ratio = mean(long) / mean(short);
  const mismatch = (i: number, j: number): number => Math.min(1, Math.abs(Math.log((long[j] + 1) / (short[i] + 1) / ratio)));
  let [sum, least, line] = [0, 0, 1];
  for (let i = 0; i < short.length; i++) {
    const [straight, shifted] = [mismatch(i, i), mismatch(i, i + 1)];
    sum += straight - shifted + DRIFT_BIAS * (straight + shifted);
    if (sum <= least) [least, line] = [sum, i + 2];
  }
  return line;
}
