import type { FeatureInfo } from '../search/features';

/** Weights by feature name, the form in which they are stored and shown. */
export type Weights = Readonly<Record<string, number>>;

export function defaultWeights(features: readonly FeatureInfo[]): Weights {
  return Object.fromEntries(features.map(({ name, weight }) => [name, weight]));
}

/** A feature that is newer than the stored weights gets 0, so an old model translates as it always did. */
export function weightVector(features: readonly FeatureInfo[], weights: Weights): Float64Array {
  return Float64Array.from(features, ({ name }) => weights[name] ?? 0);
}

export function byName(features: readonly FeatureInfo[], values: ArrayLike<number>): Record<string, number> {
  return Object.fromEntries(features.map(({ name }, index) => [name, values[index]]));
}

export function weightedSum(weights: ArrayLike<number>, values: ArrayLike<number>): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += weights[index] * values[index];
  return sum;
}
