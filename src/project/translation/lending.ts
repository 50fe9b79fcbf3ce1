// A translator cannot cross to another thread, but its model can: the tables are on shared memory.
import { randomUUID } from 'node:crypto';
import { oncePer } from '../../engine/core/once';
import type { ModelData } from '../store/model-data';
import { type OpenOptions, Translator } from './translator';

export interface LentModel {
  readonly id: string;
  readonly folder: string;
  readonly data: ModelData;
  readonly opening: OpenOptions;
}

export const lend = oncePer(({ folder, data, opening }: Translator): LentModel => ({ id: randomUUID(), folder, data, opening }));

let kept: { id: string; translator: Promise<Translator> } | undefined;

/** A thread keeps its translator from task to task. */
export function borrow({ id, folder, data, opening }: LentModel): Promise<Translator> {
  if (kept?.id !== id) kept = { id, translator: Translator.over(folder, data, new Date(), opening) };
  return kept.translator;
}
