import path from 'node:path';
import type { ModelData } from '../project/store/model-data';
import { describeModel } from '../project/store/model-info';
import type { PairStatus } from '../protocol/pairs';
import { uriOf } from './uris';

export function modelStatus(folder: string, data: ModelData, trainedAt: Date): PairStatus['model'] {
  const { pairs, sourceWords, targetWords, systems, heldOutBleu, corpora } = describeModel(folder, data, trainedAt);
  return {
    pairs, sourceWords, targetWords, systems, heldOutBleu,
    trainedAt: trainedAt.toISOString(),
    corpora: corpora.map((corpus) => ({ uris: [...new Set([corpus.file, corpus.targetFile ?? corpus.file])].map(uriOf), pairs: corpus.pairs })),
  };
}

/** A Translator's warning starts with its file and perhaps its line, as an InputError's message does. */
export function describeWarning(warning: string, root: string): PairStatus['warnings'][number] {
  const [, file, line] = /^(.+?)(?::(\d+))?: /.exec(warning) ?? [];
  const place = file && path.isAbsolute(file) ? { uri: uriOf(file), line: line ? Number(line) : undefined } : undefined;
  return { message: warning.replaceAll(root + path.sep, ''), place };
}
