import path from 'node:path';
import type { FileSummary } from '../corpora/read';
import { areCurrent } from '../training/inputs';
import type { TrainRequest } from '../training/train';
import type { CorpusSummary, ModelData } from './model-data';
import { hasModel, loadModel } from './model-file';

export interface ModelInfo extends CorpusSummary {
  /** The first is the default. */
  readonly systems: string[];
  /** The default system's BLEU on the tuning set, over tokens, in percent. */
  readonly heldOutBleu?: number;
  readonly trainedAt: Date;
  /** There for a model made from a Moses system: its moses.ini, and the size of its table. */
  readonly imported?: { readonly file: string; readonly phrasePairs: number };
}

export function describeModel(folder: string, { summary, systems, imported }: ModelData, trainedAt: Date): ModelInfo {
  const corpora = summary.corpora.map((corpus) => mapFiles(corpus, (file) => path.resolve(folder, file)));
  const origin = imported && { imported: { file: path.resolve(folder, imported.file), phrasePairs: imported.phrasePairs } };
  return { ...summary, corpora, systems: systems.map(({ name }) => name), heldOutBleu: systems[0].bleu, trainedAt, ...origin };
}

export function mapFiles(summary: FileSummary, map: (file: string) => string): FileSummary {
  return { ...summary, file: map(summary.file), targetFile: summary.targetFile && map(summary.targetFile) };
}

/** Whether the request's files, their contents or its options differ from those that its model was trained on. */
export async function isStale(request: TrainRequest): Promise<boolean> {
  if (!(await hasModel(request.model))) return true;
  const { inputs, imported } = (await loadModel(request.model, false)).data;
  return !imported && !(await areCurrent(inputs, request));
}
