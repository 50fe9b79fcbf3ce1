import { PairIndex } from '../core/pair-index';
import type { Lattice } from '../lattice/lattice';
import { arcPosteriors } from '../lattice/posteriors';
import type { FeatureInfo } from '../search/features';

/** Turns differences in score, of one unit, into log odds. Chosen so that confidence matches accuracy on dev sets. */
export const SHARPNESS = 3;

/**
 * How large these weights make scores, against the default ones. Only their ratios decide a translation, so
 * whatever is added to a score, or read from one, must be scaled by this.
 */
export function scoreUnit(features: readonly FeatureInfo[], weights: ArrayLike<number>): number {
  let [given, usual] = [0, 0];
  features.forEach(({ weight }, feature) => {
    if (weight <= 0) return;
    given += Math.abs(weights[feature]);
    usual += weight;
  });
  return given > 0 ? given / usual : 1;
}

/** How much of a lattice agrees that a source word's phrase holds a target word (Ueffing and Ney 2007). */
export class WordConfidence {
  private readonly pairs = new PairIndex();
  private readonly mass: number[] = [];

  constructor(lattice: Lattice, features: readonly FeatureInfo[], weights: ArrayLike<number>) {
    const { words, sourceStarts, sourceEnds } = lattice;
    arcPosteriors(lattice, weights, SHARPNESS / scoreUnit(features, weights)).forEach((posterior, arc) => {
      for (let at = words.starts[arc]; at < words.starts[arc + 1]; at++) {
        if (words.items.indexOf(words.items[at], words.starts[arc]) < at) continue;
        for (let position = sourceStarts[arc]; position < Math.max(sourceEnds[arc], sourceStarts[arc] + 1); position++) {
          const pair = this.pairs.add(position, words.items[at]);
          this.mass[pair] = (this.mass[pair] ?? 0) + posterior;
        }
      }
    });
  }

  /** From 0 to 1, for a word that translates part of a source span. */
  of(word: number, start: number, end: number): number {
    let most = 0;
    for (let position = start; position < Math.max(end, start + 1); position++) most = Math.max(most, this.mass[this.pairs.find(position, word)] ?? 0);
    return Math.min(most, 1);
  }
}
