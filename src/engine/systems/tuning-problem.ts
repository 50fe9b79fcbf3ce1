import { oncePer } from '../core/once';
import { type Executor, ignoreProgress, type Progress, splitProgress, type Task } from '../core/tasks';
import { rowAt, rowCount, type Rows, RowsBuilder } from '../corpus/rows';
import { UNKNOWN, type Vocabulary } from '../corpus/vocabulary';
import { bestPaths } from '../lattice/best-paths';
import { pathFeatures } from '../lattice/derivation';
import type { Lattice } from '../lattice/lattice';
import type { Decoder } from '../search/decoder';
import { type SourceSentence, sourceSentence } from '../search/source-sentence';
import type { Token } from '../text/token';
import type { Candidate } from '../tune/pool';
import type { TuningProblem } from '../tune/tuner';
import { type Core, trainedResources } from './core';
import { type SystemName, systemNamed } from './registry';
import type { Settings } from './settings';

/** All that a worker needs to decode. */
export interface TrainedSystem {
  readonly name: SystemName;
  readonly data: unknown;
  readonly core: Core;
  readonly settings: Settings;
}

export interface TuningPair {
  readonly source: readonly Token[];
  readonly target: readonly Token[];
}

interface TuningSentence {
  readonly sentence: SourceSentence;
  /** By position: the id that a copy of the word has in the references. */
  readonly referenceIds: Int32Array;
}

/** Candidates for each sentence in each round. */
const LIST_SIZE = 100;
/** Small, so that threads finish a round together. */
const BATCH_SIZE = 20;

export function tuningProblem(
  system: TrainedSystem,
  pairs: readonly TuningPair[],
  vocabularies: { source: Vocabulary; target: Vocabulary },
  executor: Executor,
  progress: Progress = ignoreProgress,
): TuningProblem {
  // A copied word can match a reference word that the model has never seen.
  const newWords = new Map<string, number>();
  const referenceId = ({ form }: Token): number => {
    const id = vocabularies.target.id(form);
    if (id === UNKNOWN && !newWords.has(form)) newWords.set(form, vocabularies.target.size + newWords.size);
    return newWords.get(form) ?? id;
  };
  const sentences = pairs.map(({ source }) => ({
    sentence: sourceSentence(source, vocabularies.source, vocabularies.target),
    referenceIds: Int32Array.from(source, referenceId),
  }));
  const decode = async (weights: Float64Array): Promise<Candidate[][]> => {
    const batches = splitProgress(progress, Math.ceil(sentences.length / BATCH_SIZE)).map(async (report, batch) => {
      const input = { system, weights, sentences: sentences.slice(batch * BATCH_SIZE, (batch + 1) * BATCH_SIZE) };
      const lists = await executor.run(candidatesTask, input);
      report(1);
      return lists.map(unpackList);
    });
    return (await Promise.all(batches)).flat();
  };
  return { references: pairs.map(({ target }) => [Int32Array.from(target, referenceId)]), decode };
}

/** One sentence's candidates, flat, to cross between threads cheaply. */
interface PackedList {
  readonly words: Rows;
  readonly features: Float64Array;
}

export const decoderOf = oncePer(({ name, data, core, settings }: TrainedSystem): Decoder => systemNamed(name).open(data, trainedResources(core, settings)));

export const candidatesTask: Task<{ system: TrainedSystem; weights: Float64Array; sentences: TuningSentence[] }, PackedList[]> = {
  name: 'tuning-candidates',
  lasting: 'system',
  run({ system, weights, sentences }) {
    return sentences.map(({ sentence, referenceIds }) => {
      const lattice = decoderOf(system).decode(sentence, { weights });
      return packList(lattice, bestPaths(lattice, weights, LIST_SIZE), referenceIds);
    });
  },
};

function packList(lattice: Lattice, paths: number[][], referenceIds: Int32Array): PackedList {
  const { featureCount, words: { starts, items }, copies } = lattice;
  const words = new RowsBuilder();
  const features = new Float64Array(paths.length * featureCount);
  paths.forEach((path, index) => {
    for (const arc of path) {
      for (let at = starts[arc]; at < starts[arc + 1]; at++) words.push(items[at] === UNKNOWN ? referenceIds[copies[at]] : items[at]);
    }
    words.endRow();
    pathFeatures(lattice, path, features.subarray(index * featureCount, (index + 1) * featureCount));
  });
  return { words: words.view(), features };
}

function unpackList({ words, features }: PackedList): Candidate[] {
  const width = features.length / rowCount(words);
  return Array.from({ length: rowCount(words) }, (_, index) => ({
    words: rowAt(words, index),
    features: features.subarray(index * width, (index + 1) * width),
  }));
}
