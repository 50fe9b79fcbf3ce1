import { ALIGN_TASKS } from '../../engine/align/tasks';
import { kneserNeyTask } from '../../engine/lm/kneser-ney';
import { frequentSourcesTask } from '../../engine/phrases/frequent-phrases';
import { alignedCorpusTask } from '../../engine/phrases/phrase-index';
import { SYSTEM_NAMES, systemNamed } from '../../engine/systems/registry';
import { candidatesTask } from '../../engine/systems/tuning-problem';
import { faultsJob } from '../corpora/faults/job';
import { documentsJob } from '../documents/align-documents';
import { secondAlignerJob } from '../inspect/second-aligner';
import { encodeTask } from '../training/corpus';
import { trainingJob } from '../training/pipeline';
import { tuningJob } from '../training/tuning';
import { batchTask } from '../translation/batch';
import type { Job } from './thread';

/** All that a worker thread can be asked to run. */
export const JOBS: readonly Job<never, unknown, unknown>[] = [
  trainingJob,
  tuningJob,
  faultsJob,
  documentsJob,
  secondAlignerJob,
  encodeTask,
  batchTask,
  alignedCorpusTask,
  frequentSourcesTask,
  kneserNeyTask,
  candidatesTask,
  ...ALIGN_TASKS,
  ...SYSTEM_NAMES.flatMap((name) => systemNamed(name).tasks),
];
