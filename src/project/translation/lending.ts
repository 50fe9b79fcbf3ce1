// A translator cannot cross to another thread, but its model can: the tables are on shared memory.
import { oncePer } from '../../engine/core/once';
import type { ModelData } from '../store/model-data';
import { type OpenOptions, Translator } from './translator';

export interface LentModel {
  readonly folder: string;
  readonly data: ModelData;
  readonly opening: OpenOptions;
}

export const lend = oncePer(({ folder, data, opening }: Translator): LentModel => ({ folder, data, opening }));

/** A task that has the model as its `lasting` input gets the same translator each time. */
export const borrow = oncePer(({ folder, data, opening }: LentModel): Promise<Translator> => Translator.over(folder, data, new Date(), opening));
