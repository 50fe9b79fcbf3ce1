import path from 'node:path';
import type { FileSummary } from '../corpora/read';
import { describeRequest, hashFile } from '../training/inputs';
import type { TrainRequest } from '../training/train';
import type { CorpusSummary, ModelData } from './model-data';
import { hasModel, loadModel } from './model-file';

export interface ModelInfo extends CorpusSummary {
  /** The first is the default. */
  readonly systems: string[];
  /** The default system's BLEU on the tuning set, over tokens, in percent. */
  readonly heldOutBleu?: number;
  readonly trainedAt: Date;
}

/** Quick; undefined when the folder has no model. */
export async function readModelInfo(folder: string): Promise<ModelInfo | undefined> {
  if (!(await hasModel(folder))) return undefined;
  const { data, modified } = await loadModel(folder, false);
  return describeModel(folder, data, modified);
}

export function describeModel(folder: string, { summary, systems }: ModelData, trainedAt: Date): ModelInfo {
  const corpora = summary.corpora.map((corpus) => mapFiles(corpus, (file) => path.resolve(folder, file)));
  return { ...summary, corpora, systems: systems.map(({ name }) => name), heldOutBleu: systems[0].bleu, trainedAt };
}

export function mapFiles(summary: FileSummary, map: (file: string) => string): FileSummary {
  return { ...summary, file: map(summary.file), targetFile: summary.targetFile && map(summary.targetFile) };
}

/** Whether the request's files, their contents or its options differ from those that its model was trained on. */
export async function isStale(request: TrainRequest): Promise<boolean> {
  if (!(await hasModel(request.model))) return true;
  const { inputs } = (await loadModel(request.model, false)).data;
  if (inputs.request !== describeRequest(request)) return true;
  for (const { file, hash } of inputs.files) if (hash !== (await hashFile(path.resolve(request.model, file)))) return true;
  return false;
}
