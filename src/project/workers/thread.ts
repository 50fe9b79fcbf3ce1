import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError, type Place } from '../../engine/core/errors';

/** Work that a thread can be asked to do, by name. An engine Task is a Job whose events are fractions. */
export interface Job<Input, Output, Event> {
  readonly name: string;
  readonly lasting?: string;
  run(input: Input, emit: (event: Event) => void): Output | Promise<Output>;
}

export interface JobRequest {
  readonly name: string;
  readonly input: unknown;
  /** The job's lasting field is left out of `input`, since it is that of the last request. */
  readonly repeats: boolean;
}

export type JobReply =
  | { readonly event: unknown }
  | { readonly output: unknown }
  | { readonly inputError: { reason: string; place?: Place } }
  | { readonly error: Error };

/** Every bundle sits beside worker.js. Tests that run this file from source use the last build's. */
export const WORKER_FILE = path.join(__dirname, __filename.endsWith('.ts') ? '../../../dist' : '.', 'worker.js');

/** A worker thread that runs one job at a time. */
export class Thread {
  private readonly worker = new Worker(WORKER_FILE, { execArgv: [] });
  private failure: Error | undefined;
  private lasting: WeakRef<object> | undefined;
  private fail: (error: Error) => void = () => undefined;

  constructor() {
    const stopped = (error: Error): void => this.fail((this.failure ??= error));
    this.worker.on('error', (error) => stopped(explained(error)));
    this.worker.on('exit', () => stopped(new Error('A worker thread stopped before it had finished.')));
  }

  run<Input, Output, Event>(job: Job<Input, Output, Event>, input: Input, onEvent?: (event: Event) => void): Promise<Output> {
    return new Promise<Output>((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.fail = reject;
      this.worker.on('message', (reply: JobReply) => {
        if ('event' in reply) onEvent?.(reply.event as Event);
        else if ('output' in reply) resolve(reply.output as Output);
        else reject('error' in reply ? explained(reply.error) : new InputError(reply.inputError.reason, reply.inputError.place));
      });
      this.worker.postMessage(this.request(job, input));
    }).finally(() => this.worker.removeAllListeners('message'));
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private request({ name, lasting: field }: { name: string; lasting?: string }, input: unknown): JobRequest {
    const lasting = lastingOf(field, input);
    const repeats = field !== undefined && lasting === this.lasting?.deref();
    this.lasting = lasting && new WeakRef(lasting);
    return { name, repeats, input: repeats ? { ...(input as object), [field]: undefined } : input };
  }
}

export function lastingOf(field: string | undefined, input: unknown): object | undefined {
  return field === undefined ? undefined : (input as Record<string, object>)[field];
}

/** Runs a long job on a thread of its own. Aborting ends that thread and any that it started. */
export async function runInBackground<Input, Output, Event>(
  job: Job<Input, Output, Event>,
  input: Input,
  onEvent?: (event: Event) => void,
  signal?: AbortSignal,
): Promise<Output> {
  signal?.throwIfAborted();
  const thread = new Thread();
  const abort = (): void => void thread.stop();
  signal?.addEventListener('abort', abort);
  try {
    return await thread.run(job, input, onEvent);
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', abort);
    await thread.stop();
  }
}

function explained(error: Error): Error {
  const outOfMemory = (error as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY' || /allocation failed|invalid (?:typed )?array (?:buffer )?length|maximum size exceeded/i.test(error.message);
  return outOfMemory ? new InputError('there is not enough memory for this corpus; use part of it, or a lower language model order') : error;
}
