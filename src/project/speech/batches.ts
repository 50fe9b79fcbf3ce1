import { type Executor, ignoreProgress, type Progress, splitProgress, type Task } from '../../engine/core/tasks';
import { UNKNOWN } from '../../engine/corpus/vocabulary';
import type { WordLattice } from '../../engine/speech/word-lattice';
import { borrow, lend, type LentModel } from '../translation/lending';
import type { Translator } from '../translation/translator';
import type { SpeechTranslation } from './render';
import { type SpeechOptions, SpeechTranslator } from './speech-translator';

interface Batch {
  readonly model: LentModel;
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
  return {
    name,
    lasting: 'model',
    async run({ model, lattices, options, count }, progress) {
      const speech = new SpeechTranslator(await borrow(model), options);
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
  constructor(private readonly translator: Translator, private readonly executor: Executor) {}

  async run<Result>(task: Task<Batch, Result[]>, work: Omit<Batch, 'model'>, progress: Progress = ignoreProgress): Promise<Result[]> {
    const batches = splitProgress(progress, Math.ceil(work.lattices.length / BATCH_SIZE)).map((report, batch) => {
      const lattices = work.lattices.slice(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE);
      return this.executor.run(task, { ...work, model: lend(this.translator), lattices }, report);
    });
    return (await Promise.all(batches)).flatMap((results) => results);
  }
}
