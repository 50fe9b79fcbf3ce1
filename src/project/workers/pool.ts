import { availableParallelism } from 'node:os';
import { type Executor, inlineExecutor, type Progress, type Task } from '../../engine/core/tasks';
import { collectAfter } from './garbage';
import { Thread } from './thread';

/** Beyond this, threads cost more to start than a usual corpus wins back. */
const MOST_THREADS_UNASKED = 8;

export function defaultThreads(): number {
  return Math.min(availableParallelism(), MOST_THREADS_UNASKED);
}

/** Less text than this, some 500 pairs, is done with before other threads have started and compiled. */
const LEAST_SHARED_BYTES = 50_000;

/** For work on so much text, when the user has not said how many. */
export function threadsFor(bytes: number): number {
  return bytes < LEAST_SHARED_BYTES ? 1 : defaultThreads();
}

export interface PoolOptions {
  /** How many threads to start at once, while `work` has yet to give them tasks. The rest start when needed. */
  readonly ready?: number;
}

/** Lends `work` an executor with that many threads, and ends them afterwards. One thread means this one. */
export async function withThreads<T>(
  threads: number | undefined,
  work: (executor: Executor) => Promise<T>,
  { ready = 0 }: PoolOptions = {},
): Promise<T> {
  const count = threads ?? defaultThreads();
  if (count <= 1) return work(inlineExecutor);
  const pool = new Pool(count, Math.min(count, ready));
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

/** Ends an executor's idle threads, which surely frees all that they have seen. New ones start when needed. */
export async function renewThreads(executor: Executor): Promise<void> {
  if (executor instanceof Pool) await executor.stopIdle();
}

/** For tasks that would not fit in memory side by side. */
export function oneAtATime(executor: Executor): Executor {
  let last: Promise<unknown> = Promise.resolve();
  return {
    threads: executor.threads,
    run(task, input, progress) {
      const result = last.then(() => executor.run(task, input, progress));
      last = result.then(() => undefined, () => undefined);
      return result;
    },
  };
}

class Pool implements Executor {
  private readonly started = new Set<Thread>();
  private readonly idle: Thread[] = [];
  private readonly waiting: ((thread: Thread) => void)[] = [];

  constructor(readonly threads: number, ready: number) {
    while (this.idle.length < ready) this.idle.push(this.start());
  }

  async run<Input, Output>(task: Task<Input, Output>, input: Input, progress?: Progress): Promise<Output> {
    const thread = await this.take();
    const started = performance.now();
    try {
      return await thread.run(task, input, progress);
    } finally {
      const next = this.waiting.shift();
      if (next) next(thread);
      else this.idle.push(thread);
      collectAfter(started);
    }
  }

  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all([...this.started].map((thread) => thread.stop()));
  }

  async stopIdle(): Promise<void> {
    const threads = this.idle.splice(0);
    for (const thread of threads) this.started.delete(thread);
    await Promise.all(threads.map((thread) => thread.stop()));
  }

  private take(): Thread | Promise<Thread> {
    if (this.idle.length === 0 && this.started.size < this.threads) return this.start();
    return this.idle.pop() ?? new Promise((resolve) => this.waiting.push(resolve));
  }

  private start(): Thread {
    const thread = new Thread();
    this.started.add(thread);
    return thread;
  }
}
