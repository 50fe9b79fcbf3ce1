import type { Distortion } from './cepts';
import { FertilityModel } from './fertility-model';
import { Hmm } from './hmm';
import { ContextHmm } from './hmm-context';
import { Ibm1 } from './ibm1';
import { Ibm2 } from './ibm2';
import { AbsoluteDistortion } from './ibm3';
import { RelativeDistortion } from './ibm4';
import { VacancyDistortion } from './ibm5';
import type { Parameters, TableName, WordModel } from './word-model';

export const CLASSIC_ALIGNERS = ['ibm1', 'ibm2', 'ibm3', 'ibm4', 'ibm5', 'hmm-baseline', 'hmm', 'hmm-context'] as const;
export type ClassicName = (typeof CLASSIC_ALIGNERS)[number];

interface Recipe {
  /** The models trained before it, in order. */
  readonly after: readonly ClassicName[];
  readonly iterations: number;
  readonly needsClasses?: boolean;
  /** The tables that it needs once trained. */
  readonly tables: readonly TableName[];
  create(parameters: Parameters): WordModel;
}

export const RECIPES: Record<ClassicName, Recipe> = {
  ibm1: { after: [], iterations: 5, tables: [], create: () => new Ibm1() },
  ibm2: { after: ['ibm1'], iterations: 3, tables: ['positions'], create: (parameters) => new Ibm2(parameters) },
  hmm: { after: ['ibm1'], iterations: 5, tables: ['jumps'], create: Hmm.homogeneous },
  'hmm-baseline': { after: ['ibm1', 'hmm'], iterations: 2, tables: ['jumps', 'transitions'], create: Hmm.baseline },
  'hmm-context': {
    after: ['ibm1', 'hmm'], iterations: 3, needsClasses: true, tables: ['jumps', 'class-jumps', 'class-lexicon'],
    create: (parameters) => new ContextHmm(parameters),
  },
  ibm3: withFertility(['ibm1', 'ibm2', 'hmm'], ['placements'], AbsoluteDistortion),
  ibm4: withFertility(['ibm1', 'ibm2', 'hmm', 'ibm3'], ['heads', 'tails'], RelativeDistortion, AbsoluteDistortion),
  ibm5: withFertility(
    ['ibm1', 'ibm2', 'hmm', 'ibm3', 'ibm4'], ['head-vacancies', 'tail-vacancies'], VacancyDistortion, RelativeDistortion,
  ),
};

type DistortionKind = new (parameters: Parameters) => Distortion;

function withFertility(
  after: ClassicName[], tables: TableName[], Own: DistortionKind, Previous?: DistortionKind,
): Recipe {
  return {
    after,
    iterations: 3,
    needsClasses: true,
    tables: ['jumps', 'fertilities', ...tables],
    create(parameters) {
      const trained = tables[0] in parameters.tables;
      const own = new Own(parameters);
      return new FertilityModel(parameters, own, trained ? own : Previous && new Previous(parameters));
    },
  };
}
