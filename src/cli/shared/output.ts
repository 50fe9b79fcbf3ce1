import { once } from 'node:events';
import { Presets, SingleBar } from 'cli-progress';
import type { RunOptions } from '../../project/training/run';

/** Writes a line of results, and waits if the reader is behind. */
export async function printLine(line: string): Promise<void> {
  if (!process.stdout.write(`${line}\n`)) await once(process.stdout, 'drain');
}

export function note(message: string): void {
  process.stderr.write(`${message}\n`);
}

export function warn(message: string): void {
  note(`warning: ${message}`);
}

/** For a reader whose warnings do not say which file they are about. */
export function warnAbout(file: string): (message: string) => void {
  return (message) => warn(`${file}: ${message}`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Shows a run's warnings and progress on stderr: a bar on a terminal, and otherwise a line for each stage. */
export async function withProgress<T>(work: (run: Required<Omit<RunOptions, 'signal'>>) => Promise<T>): Promise<T> {
  const format = '{bar} {percentage}% {stage}';
  const bar = new SingleBar({ format, clearOnComplete: true, linewrap: true, barsize: 30 }, Presets.shades_classic);
  let shown: string | undefined;
  const hide = (): void => {
    if (process.stderr.isTTY && shown !== undefined) bar.stop();
    if (process.stderr.isTTY) shown = undefined;
  };
  try {
    return await work({
      onProgress({ stage, fraction }) {
        if (!process.stderr.isTTY) {
          if (stage !== shown) note(`${stage}…`);
        } else if (shown === undefined) bar.start(1, fraction, { stage });
        else bar.update(fraction, { stage });
        shown = stage;
      },
      onWarning(message) {
        hide();
        warn(message);
      },
    });
  } finally {
    hide();
  }
}
