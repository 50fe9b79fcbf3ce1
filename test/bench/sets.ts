import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { TrainOptions } from '../../src/project/options';
import { train, type TrainRequest } from '../../src/project/training/train';
import { DATA_ROOT } from '../support/data-root';

export const SETS = {
  eutrans: { source: 'es', target: 'en', tokenized: true },
  multi30k: { source: 'en', target: 'de', tokenized: true },
  'multi30k-raw': { source: 'en', target: 'de', tokenized: false },
  tanaka: { source: 'en', target: 'ja', tokenized: true },
  bible: { source: 'es', target: 'en', tokenized: true },
  software: { source: 'en', target: 'de', tokenized: false },
};

export type SetName = keyof typeof SETS;

export const setFile = (set: string, name: string) => path.join(DATA_ROOT, 'data', set, name);

export const setLines = (set: string, name: string) => readFileSync(setFile(set, name), 'utf8').replace(/\n$/, '').split('\n');

/** Tuned on the set's dev part, unless the options say otherwise. */
export function setRequest(set: SetName, scratch: string, options: TrainOptions = {}): TrainRequest {
  const { source, target, tokenized } = SETS[set];
  const label = Object.entries(options).flat(2).join('-');
  return {
    source,
    target,
    corpora: [setFile(set, set === 'software' ? 'train.po' : `train.${source}`)],
    dev: [setFile(set, `dev.${source}`)],
    model: path.join(scratch, `${set}-${label}`),
    options: { tokenized, ...options },
  };
}

/** The folder of a trained model, which sections share. Leave it as it is: copy it before teaching it anything. */
export async function setModel(set: SetName, scratch: string, options: TrainOptions = {}) {
  const request = setRequest(set, scratch, options);
  if (!existsSync(request.model)) await train(request);
  return request.model;
}
