import { randomUUID } from 'node:crypto';
import { type Executor, ignoreProgress, type Progress, splitProgress, type Task } from '../../engine/core/tasks';
import { UNKNOWN } from '../../engine/corpus/vocabulary';
import type { WordLattice } from '../../engine/speech/word-lattice';
import type { ModelData } from '../store/model-data';
import { Translator } from '../translation/translator';
import type { SpeechTranslation } from './render';
import { type SpeechOptions, SpeechTranslator } from './speech-translator';

interface Batch {
  readonly model: { readonly id: string; readonly folder: string; readonly data: ModelData };
  readonly lattices: readonly WordLattice[];
  readonly options: SpeechOptions;
  readonly count: number;
}

/** A translation as a tuner needs it. A word that the target vocabulary lacks is spelt out. */
export interface SpeechCandidate {
  readonly words: (number | string)[];
  readonly features: number[];
}

/** Each task gives one result for each lattice. */
function batchTask<Result>(
  name: string, translate: (speech: SpeechTranslator, lattice: WordLattice, count: number) => Result,
): Task<Batch, Result[]> {
  // A thread keeps its translator from batch to batch.
  let kept: { id: string; translator: Promise<Translator> } | undefined;
  return {
    name,
    async run({ model, lattices, options, count }, progress) {
      if (kept?.id !== model.id) kept = { id: model.id, translator: Translator.over(model.folder, model.data, new Date()) };
      const speech = new SpeechTranslator(await kept.translator, options);
      return lattices.map((lattice, index) => {
        progress(index / lattices.length);
        return translate(speech, lattice, count);
      });
    },
  };
}

export const speechTranslationsTask = batchTask('speech-translations', (speech, lattice, count): SpeechTranslation[] =>
  speech.nbest(lattice, count));

export const speechCandidatesTask = batchTask('speech-candidates', (speech, lattice, count): SpeechCandidate[] =>
  speech.derivations(lattice, count).map((pieces) => ({
    words: pieces.flatMap(({ words, copies, sources }) =>
      words.map((word, at) => (word === UNKNOWN ? sources[copies[at]].heard.token.form : word))),
    features: speech.scoring.features.map((_, feature) => pieces.reduce((sum, { features }) => sum + features[feature], 0)),
  })));

const BATCH_SIZE = 100;

/** Shares lattices out among an executor's threads. */
export class SpeechBatches {
  private readonly model: Batch['model'];

  constructor({ folder, data }: Translator, private readonly executor: Executor) {
    this.model = { id: randomUUID(), folder, data };
  }

  async run<Result>(task: Task<Batch, Result[]>, work: Omit<Batch, 'model'>, progress: Progress = ignoreProgress): Promise<Result[]> {
    const batches = splitProgress(progress, Math.ceil(work.lattices.length / BATCH_SIZE)).map((report, batch) => {
      const lattices = work.lattices.slice(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE);
      return this.executor.run(task, { ...work, model: this.model, lattices }, report);
    });
    return (await Promise.all(batches)).flatMap((results) => results);
  }
}
