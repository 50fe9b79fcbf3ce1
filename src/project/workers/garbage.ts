// Shared memory is freed only when every thread that has seen it has collected its garbage, and its size prompts none to.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** In a smaller process, or after a shorter task, collecting is not worth its time. */
const LARGE_BYTES = 2 ** 29;
const LONG_MILLISECONDS = 500;

let collect: (() => void) | undefined;

export function collectIfLarge(): void {
  if (process.memoryUsage.rss() < LARGE_BYTES) return;
  if (!collect) setFlagsFromString('--expose-gc');
  collect ??= runInNewContext('globalThis.gc') as (() => void) | undefined;
  collect?.();
}

/** For the end of a task that began at `started`. It waits until the task's caller has let go of what it used. */
export function collectAfter(started: number): void {
  if (performance.now() - started > LONG_MILLISECONDS) setImmediate(collectIfLarge);
}
