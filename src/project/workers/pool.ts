import { availableParallelism } from 'node:os';
import { type Executor, inlineExecutor, type Progress, type Task } from '../../engine/core/tasks';
import { Thread } from './thread';

/** Beyond this, threads cost more to start than a usual corpus wins back. */
const MOST_THREADS_UNASKED = 8;

export function defaultThreads(): number {
  return Math.min(availableParallelism(), MOST_THREADS_UNASKED);
}

/** Lends `work` an executor with that many threads, and ends them afterwards. One thread means this one. */
export async function withThreads<T>(threads: number | undefined, work: (executor: Executor) => Promise<T>): Promise<T> {
  const count = threads ?? defaultThreads();
  if (count <= 1) return work(inlineExecutor);
  const pool = new Pool(count);
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}

class Pool implements Executor {
  private readonly started: Thread[] = [];
  private readonly idle: Thread[] = [];
  private readonly waiting: ((thread: Thread) => void)[] = [];

  constructor(readonly threads: number) {}

  async run<Input, Output>(task: Task<Input, Output>, input: Input, progress?: Progress): Promise<Output> {
    const thread = await this.take();
    try {
      return await thread.run(task, input, progress);
    } finally {
      const next = this.waiting.shift();
      if (next) next(thread);
      else this.idle.push(thread);
    }
  }

  async close(): Promise<void> {
    this.waiting.length = 0;
    await Promise.all(this.started.map((thread) => thread.stop()));
  }

  private take(): Thread | Promise<Thread> {
    if (this.idle.length === 0 && this.started.length < this.threads) {
      this.started.push(new Thread());
      return this.started[this.started.length - 1];
    }
    return this.idle.pop() ?? new Promise((resolve) => this.waiting.push(resolve));
  }
}
