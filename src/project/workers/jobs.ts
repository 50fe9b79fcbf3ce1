import { ALIGN_TASKS } from '../../engine/align/tasks';
import { kneserNeyTask } from '../../engine/lm/kneser-ney';
import { frequentSourcesTask } from '../../engine/phrases/frequent-phrases';
import { alignedCorpusTask } from '../../engine/phrases/phrase-index';
import { SYSTEM_NAMES, systemNamed } from '../../engine/systems/registry';
import { candidatesTask } from '../../engine/systems/tuning-problem';
import { readArraysTask } from '../store/read-arrays';
import { encodeTask } from '../training/encode-task';
import type { Job } from './thread';

type AnyJob = Job<never, unknown, unknown>;

const LIGHT_TASKS: readonly AnyJob[] = [
  encodeTask,
  readArraysTask,
  alignedCorpusTask,
  frequentSourcesTask,
  kneserNeyTask,
  candidatesTask,
  ...ALIGN_TASKS,
  ...SYSTEM_NAMES.flatMap((name) => systemNamed(name).tasks),
];

/** By name. These bring every file format and its library, which a thread of a training pool need not start. */
const PROJECT_JOBS = new Map<string, () => Promise<AnyJob>>([
  ['train', async () => (await import('../training/pipeline')).trainingJob],
  ['tune', async () => (await import('../training/tuning')).tuningJob],
  ['import', async () => (await import('../moses/import-job')).importJob],
  ['translate', async () => (await import('../translation/batch')).batchTask],
  ['speech-translations', async () => (await import('../speech/batches')).speechTranslationsTask],
  ['speech-candidates', async () => (await import('../speech/batches')).speechCandidatesTask],
  ['faults', async () => (await import('../corpora/faults/job')).faultsJob],
  ['compare', async () => (await import('../ranking/comparison')).comparisonJob],
  ['second-aligner', async () => (await import('../inspect/second-aligner')).secondAlignerJob],
  ['align-documents', async () => (await import('../documents/align-documents')).documentsJob],
]);

/** Among all that a worker thread can be asked to run. */
export async function findJob(name: string): Promise<AnyJob | undefined> {
  return LIGHT_TASKS.find((task) => task.name === name) ?? PROJECT_JOBS.get(name)?.();
}
