import path from 'node:path';
import { InputError } from '../../engine/core/errors';
import { isFile } from '../../formats/io/input';
import { readContainer, writeContainer } from './container';
import type { ModelData } from './model-data';

/** One file, so that a rename swaps the whole model. */
export function modelFile(folder: string): string {
  return path.resolve(folder, 'model.bin');
}

export async function hasModel(folder: string): Promise<boolean> {
  return isFile(modelFile(folder));
}

export async function saveModel(folder: string, data: ModelData, signal?: AbortSignal): Promise<void> {
  await writeContainer(modelFile(folder), data, signal);
}

/** With `arrays` false it is quick, and only the data's JSON values may be used. */
export async function loadModel(folder: string, arrays = true): Promise<{ data: ModelData; modified: Date }> {
  if (!(await hasModel(folder))) throw new InputError('there is no model here; train one first', { file: folder });
  const { tree, modified } = await readContainer(modelFile(folder), arrays);
  return { data: tree as ModelData, modified };
}

/** A path as a model stores it; `path.resolve(folder, stored)` undoes it. */
export function storedPath(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, '/');
}
