import { Hmm } from './hmm';
import { Ibm1 } from './ibm1';
import type { Parameters, WordModel } from './word-model';

export const CLASSIC_ALIGNERS = ['hmm', 'ibm1'] as const;
export type ClassicName = (typeof CLASSIC_ALIGNERS)[number];

interface Recipe {
  /** The model whose training comes first. */
  readonly after?: ClassicName;
  readonly iterations: number;
  create(parameters: Parameters): WordModel;
}

export const RECIPES: Record<ClassicName, Recipe> = {
  ibm1: { iterations: 5, create: () => new Ibm1() },
  hmm: { after: 'ibm1', iterations: 5, create: (parameters) => new Hmm(parameters) },
};

/** The models to train in turn, ending with `name`. */
export function lineage(name: ClassicName): ClassicName[] {
  const { after } = RECIPES[name];
  return after ? [...lineage(after), name] : [name];
}
