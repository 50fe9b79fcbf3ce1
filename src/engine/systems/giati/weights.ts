import { SENTENCE_END } from '../../corpus/vocabulary';
import type { FeatureInfo } from '../../search/features';
import type { Fst } from '../../transducers/fst';
import type { GiatiData } from './model';

export const GIATI_FEATURES: readonly FeatureInfo[] = [
  { name: 'pairModel', description: 'How usual this sequence of phrase pairs is in the corpus.', weight: 0.44 },
  { name: 'directModel', description: 'How well the source phrases explain the target words and their number.', weight: 0.1 },
  { name: 'inverseModel', description: 'How well the target phrases explain the source words and their number.', weight: 0.2 },
  { name: 'words', description: 'Counts output words. Raise it for longer translations.', weight: 0.6 },
  { name: 'unknown', description: 'Counts words copied because no translation is known.', weight: -3 },
];

export const PAIR_MODEL = 0;
export const DIRECT = 1;
export const INVERSE = 2;
export const WORDS = 3;
export const COPIED = 4;

/** Without its n-gram model the transducer needs no history: every pair loops on state 0, the empty context. */
export function weightedNgrams({ ngrams }: GiatiData, weight: number): Fst {
  const weighted = { ...ngrams, weights: ngrams.weights.map((cost) => weight * cost) };
  if (weight !== 0) return weighted;
  return { ...weighted, start: 0, targets: ngrams.targets.map((target, arc) => (ngrams.inputs[arc] === SENTENCE_END ? target : 0)) };
}

/** A pair is dead when a model in use gives it no probability. */
export function isDead({ direct, inverse }: GiatiData, pair: number, weights: ArrayLike<number>): boolean {
  return (direct[pair] === -Infinity && weights[DIRECT] !== 0) || (inverse[pair] === -Infinity && weights[INVERSE] !== 0);
}

/** Stands for the logarithm of zero in a model that is not in use, since a tuner needs finite values. */
const FLOOR = -100;

export function featureValue(logProbability: number): number {
  return logProbability === -Infinity ? FLOOR : logProbability;
}
