import type { PackedPool } from './pool';

/** Features are summed in single precision, so differences below this share of a value are rounding. */
const ROUNDING = 1e-5;

/**
 * Each feature's natural unit: its standard deviation within a sentence's list, over the lists in which it varies.
 * It is 0 for a feature that never tells two candidates apart. Steps in these units suit features of any scale.
 */
export function featureSpreads({ starts, features, featureCount }: PackedPool): Float64Array {
  const spreads = new Float64Array(featureCount);
  const lists = new Int32Array(featureCount);
  for (let sentence = 0; sentence + 1 < starts.length; sentence++) {
    const list = features.subarray(starts[sentence] * featureCount, starts[sentence + 1] * featureCount);
    for (let k = 0; k < featureCount; k++) {
      const deviation = columnDeviation(list, k, featureCount);
      if (!(deviation > ROUNDING * Math.abs(list[k]))) continue;
      spreads[k] += deviation;
      lists[k]++;
    }
  }
  return spreads.map((sum, k) => sum / Math.max(1, lists[k]));
}

function columnDeviation(rows: Float32Array, column: number, width: number): number {
  const count = rows.length / width;
  let sum = 0;
  let squares = 0;
  for (let i = column, first = rows[column]; i < rows.length; i += width) {
    const difference = rows[i] - first;
    sum += difference;
    squares += difference * difference;
  }
  return Math.sqrt(Math.max(0, squares / count - (sum / count) ** 2));
}

/** The size of the score differences that `weights` make. */
export function weightScale(weights: Float64Array, spreads: Float64Array): number {
  return Math.hypot(...weights.map((weight, k) => weight * spreads[k]));
}

/** Weights that rank a pool as `weights` do and have the given scale. Without a scale to go by, they stay as they are. */
export function rescaled(weights: Float64Array, spreads: Float64Array, scale: number): Float64Array {
  const factor = scale / weightScale(weights, spreads);
  return weights.map((weight, k) => (spreads[k] > 0 && factor > 0 && factor < Infinity ? weight * factor : weight));
}

/** Weights of the given scale on the way from `from` to `to`, at most about `reach` times that scale from `from`. */
export function stepTowards(
  from: Float64Array,
  to: Float64Array,
  spreads: Float64Array,
  scale: number,
  reach: number,
): Float64Array {
  if (scale === 0) return to;
  const [here, there] = [rescaled(from, spreads, scale), rescaled(to, spreads, scale)];
  const step = there.map((weight, k) => weight - here[k]);
  const share = Math.min(1, (reach * scale) / weightScale(step, spreads));
  return rescaled(here.map((weight, k) => weight + share * step[k]), spreads, scale);
}

/**
 * Coordinates for a direct search: one for each feature that varies, in units of its spread,
 * scaled so that the start lies at distance 1 from the origin.
 */
export class SearchSpace {
  /** The feature behind each coordinate. */
  readonly features: number[];
  readonly start: Float64Array;
  private readonly scale: number;

  constructor(private readonly startWeights: Float64Array, private readonly spreads: Float64Array) {
    this.features = [...spreads.keys()].filter((k) => spreads[k] > 0);
    this.scale = weightScale(startWeights, spreads) || 1;
    this.start = Float64Array.from(this.features, (k, axis) => startWeights[k] / this.unit(axis));
  }

  /** The change in weight that a step of 1 along `axis` makes. */
  unit(axis: number): number {
    return this.scale / this.spreads[this.features[axis]];
  }

  weights(point: Float64Array): Float64Array {
    const weights = this.startWeights.slice();
    this.features.forEach((k, axis) => (weights[k] = point[axis] * this.unit(axis)));
    return weights;
  }
}
