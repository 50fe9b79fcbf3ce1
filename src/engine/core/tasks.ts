/** Reports how much of a piece of work is done, from 0 to 1. */
export type Progress = (fraction: number) => void;

/**
 * Work that may run on another thread. Input and output cross by structured clone, so they are plain
 * records of JSON values and typed arrays; arrays on shared memory are not copied.
 */
export interface Task<Input, Output> {
  readonly name: string;
  /** A field of the input that many runs share. It stays the same object on each thread, so `oncePer` can keep what is made of it. */
  readonly lasting?: string;
  run(input: Input, progress: Progress): Output | Promise<Output>;
}

/**
 * Runs tasks, side by side where it can. Results must not depend on `threads`: split any work that
 * sums floating-point numbers into a fixed number of shards, and merge them in order.
 */
export interface Executor {
  readonly threads: number;
  run<Input, Output>(task: Task<Input, Output>, input: Input, progress?: Progress): Promise<Output>;
}

export const ignoreProgress: Progress = () => undefined;

export const inlineExecutor: Executor = {
  threads: 1,
  run: async (task, input, progress = ignoreProgress) => task.run(input, progress),
};

/** Splits one progress report among `parts` equal pieces of work that may run in any order. */
export function splitProgress(progress: Progress, parts: number): Progress[] {
  const done = new Array<number>(parts).fill(0);
  return done.map((_, part) => (fraction) => {
    done[part] = fraction;
    progress(done.reduce((sum, value) => sum + value) / parts);
  });
}
