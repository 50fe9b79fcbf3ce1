// The phrase-based hidden Markov model of Andrés-Ferrer and Juan (2007), for a source x of J words and a target y of I:
//   p(x | y) = 1 / min(J, I)  Σ over monotone segmentations  Π over segments  p(segment | the one before) p(x part | y part)
// What may follow a segment depends only on where it ends, so the states collapse to the cells of a grid:
// cell j (I + 1) + i is reached when j source words and i target words are used up.
import { logAdd } from '../../transducers/semiring';

/** A segment's fields: the cells where it starts and ends, and its phrase pair. A list is in order of FROM. */
export const FROM = 0;
export const TO = 1;
export const PAIR = 2;
export const SEGMENT_FIELDS = 3;

/**
 * p(segment | the one before). A segment of l source and m target words weighs g(l) g(m), normalised over the segments
 * that could stand in its place. With no `rate`, g is 1: the paper's uniform choice. Otherwise g(l) = rate^(l-1) / (l-1)!,
 * a Poisson length model.
 */
export class Transitions {
  /** By length: log g, and the sum of g over all shorter lengths. */
  private readonly logWeights = [-Infinity, 0];
  private readonly sumsBelow = [0, 0];

  constructor(private readonly rate?: number) {}

  /** The log probability of a segment of `sourceWords` and `targetWords`, when `sourceLeft` and `targetLeft` remain. */
  logProbability(sourceWords: number, targetWords: number, sourceLeft: number, targetLeft: number): number {
    const { logWeights, sumsBelow } = this;
    if (Math.max(sourceLeft, targetLeft) >= logWeights.length) this.grow(Math.max(sourceLeft, targetLeft));
    // A segment either leaves words on both sides, or takes all that is left.
    const open = sumsBelow[sourceLeft] * sumsBelow[targetLeft];
    if (open === 0) return 0;
    return logWeights[sourceWords] + logWeights[targetWords] - Math.log(open + Math.exp(logWeights[sourceLeft] + logWeights[targetLeft]));
  }

  private grow(longest: number): void {
    const { logWeights, sumsBelow, rate } = this;
    for (let last = logWeights.length - 1; last < longest; last++) {
      sumsBelow.push(sumsBelow[last] + Math.exp(logWeights[last]));
      logWeights.push(rate === undefined ? 0 : logWeights[last] + Math.log(rate / last));
    }
  }
}

export interface Trellis {
  /** log p(x | y) by the forward and by the backward recurrence; -Infinity when no segmentation covers the pair. */
  readonly forward: number;
  readonly backward: number;
  /** By segment: the probability that the pair's segmentation holds it. */
  readonly posteriors: Float64Array;
}

/** `logEmission` gives log p(x part | y part) for a segment's PAIR. Neither length may be 0. */
export function forwardBackward(
  segments: Int32Array,
  sourceLength: number,
  targetLength: number,
  transitions: Transitions,
  logEmission: (pair: number) => number,
): Trellis {
  const width = targetLength + 1;
  const last = sourceLength * width + targetLength;
  const scores = new Float64Array(segments.length / SEGMENT_FIELDS);
  const alphas = new Float64Array(last + 1).fill(-Infinity);
  const betas = alphas.slice();
  alphas[0] = betas[last] = 0;
  for (let segment = 0, at = 0; segment < scores.length; segment++, at += SEGMENT_FIELDS) {
    const from = segments[at + FROM];
    const to = segments[at + TO];
    scores[segment] = logEmission(segments[at + PAIR]) + transitions.logProbability(
      Math.floor((to - from) / width), (to - from) % width, Math.floor((last - from) / width), (last - from) % width);
    alphas[to] = logAdd(alphas[to], alphas[from] + scores[segment]);
  }
  const posteriors = new Float64Array(scores.length);
  for (let segment = scores.length - 1; segment >= 0; segment--) {
    const from = segments[segment * SEGMENT_FIELDS + FROM];
    const onward = scores[segment] + betas[segments[segment * SEGMENT_FIELDS + TO]];
    betas[from] = logAdd(betas[from], onward);
    if (alphas[last] > -Infinity) posteriors[segment] = Math.exp(alphas[from] + onward - alphas[last]);
  }
  const logCounts = Math.log(Math.min(sourceLength, targetLength));
  return { forward: alphas[last] - logCounts, backward: betas[0] - logCounts, posteriors };
}
