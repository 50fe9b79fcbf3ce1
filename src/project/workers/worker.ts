// The program of every worker thread: it runs the jobs that it is sent, by name.
import { parentPort } from 'node:worker_threads';
import { InputError } from '../../engine/core/errors';
import { collectAfter } from './garbage';
import { findJob } from './jobs';
import { type JobReply, type JobRequest, lastingOf } from './thread';

/** Smaller steps of progress are not worth a message. */
const PROGRESS_STEP = 0.01;

const reply = (message: JobReply): void => parentPort?.postMessage(message);

let lasting: object | undefined;

parentPort?.on('message', async ({ name, input, repeats }: JobRequest) => {
  const started = performance.now();
  let reported = -1;
  const emit = (event: unknown): void => {
    if (typeof event === 'number') {
      if (event < 1 && Math.abs(event - reported) < PROGRESS_STEP) return;
      reported = event;
    }
    reply({ event });
  };
  try {
    const job = await findJob(name);
    if (!job) throw new Error(`No job is registered as "${name}".`);
    if (repeats && job.lasting) Object.assign(input as object, { [job.lasting]: lasting });
    lasting = lastingOf(job.lasting, input);
    reply({ output: await job.run(input as never, emit) });
  } catch (error) {
    if (error instanceof InputError) reply({ inputError: { reason: error.reason, place: error.place } });
    else reply({ error: error instanceof Error ? error : new Error(String(error)) });
  }
  collectAfter(started);
});
