import { InputError } from '../../engine/core/errors';
import { UNKNOWN } from '../../engine/corpus/vocabulary';
import type { WordLattice } from '../../engine/speech/word-lattice';
import { byName } from '../../engine/systems/weights';
import type { Candidate } from '../../engine/tune/pool';
import { DEFAULT_ROUNDS, tuneWeights } from '../../engine/tune/tuner';
import { readLines } from '../corpora/read';
import { loadModel, saveModel } from '../store/model-file';
import type { RunOptions } from '../training/run';
import type { TuneRequest, TuneResult } from '../training/tune';
import { Translator } from '../translation/translator';
import { withThreads } from '../workers/pool';
import { SpeechBatches, speechCandidatesTask } from './batches';
import { SpeechTranslator } from './speech-translator';

export interface LatticeTuneRequest extends Omit<TuneRequest, 'corpora' | 'columns'> {
  readonly lattices: readonly WordLattice[];
  /** Files with one translation a line, for each lattice. */
  readonly references: readonly string[];
}

const LIST_SIZE = 100;

/** Tunes the weights that lattices are translated with, and saves them in the model. Those for text stay as they are. */
export async function tuneOnLattices(request: LatticeTuneRequest, run: Omit<RunOptions, 'signal'> = {}): Promise<TuneResult> {
  const { model, lattices, method = 'mira', rounds = DEFAULT_ROUNDS } = request;
  const { data, modified } = await loadModel(model);
  const translator = await Translator.over(model, data, modified);
  const { system, scoring: { features, weights: start } } = new SpeechTranslator(translator, { system: request.system });
  const { codec, vocabulary } = translator.corpus.target;
  // A copied word can match a reference word that the model has never seen.
  const newWords = new Map<string, number>();
  const idOf = (form: string): number => {
    if (vocabulary.id(form) === UNKNOWN && !newWords.has(form)) newWords.set(form, vocabulary.size + newWords.size);
    return newWords.get(form) ?? vocabulary.id(form);
  };
  const texts = await readReferences(request, translator.info.target, run);
  const references = lattices.map((_, line) => texts.map((lines) => Int32Array.from(codec.tokens(lines[line]), ({ form }) => idOf(form))));

  const { weights: tuned, bleu, startBleu } = await withThreads(request.threads, (executor) => {
    const batches = new SpeechBatches(translator, executor);
    let done = 0;
    const decode = async (weights: Float64Array): Promise<Candidate[][]> => {
      const work = { lattices, count: LIST_SIZE, options: { system, weights: byName(features, weights) } };
      const lists = await batches.run(speechCandidatesTask, work, (part) =>
        run.onProgress?.({ stage: 'Tuning', fraction: (done + part) / (rounds + 1) }));
      done++;
      return lists.map((list) => list.map((found) =>
        ({ ...found, words: found.words.map((word) => (typeof word === 'string' ? idOf(word) : word)) })));
    };
    return tuneWeights({ references, decode }, start, { method, rounds });
  });
  if ((await loadModel(model, false)).modified.getTime() !== modified.getTime()) {
    throw new InputError('the model was replaced while it was being tuned; tune it again', { file: model });
  }
  const weights = byName(features, tuned);
  const systems = data.systems.map((other) => (other.name === system ? { ...other, latticeWeights: weights } : other));
  await saveModel(model, { ...data, systems });
  return { system, weights, bleu, startBleu };
}

async function readReferences({ references, lattices, encoding }: LatticeTuneRequest, language: string, run: RunOptions): Promise<string[][]> {
  if (lattices.length === 0 || references.length === 0) {
    throw new InputError('there is nothing to tune on; give lattices and their translations');
  }
  return Promise.all(references.map(async (file) => {
    const lines: string[] = [];
    await readLines(file, (text) => lines.push(text), { languages: [language], encoding, onWarning: (message) => run.onWarning?.(`${file}: ${message}`) });
    while (lines.length > lattices.length && lines[lines.length - 1].trim() === '') lines.pop();
    if (lines.length === lattices.length) return lines;
    const reason = `it has ${lines.length} lines, but there are ${lattices.length} lattices; check for a missing or split line`;
    throw new InputError(reason, { file });
  }));
}
