import type { Lattice } from './lattice';

/** One path through a lattice, read off. */
export interface Derivation {
  readonly words: number[];
  /** Beside `words`: the source position copied, or NOT_COPIED. */
  readonly copies: number[];
  readonly features: Float64Array;
  /** Word links between positions in the whole source and in `words`. */
  readonly links: number[];
  /** In target order. */
  readonly phrases: PhraseSpans[];
}

export interface PhraseSpans {
  readonly sourceStart: number;
  readonly sourceEnd: number;
  readonly targetStart: number;
  readonly targetEnd: number;
}

export function readPath(lattice: Lattice, path: readonly number[]): Derivation {
  const { words, links } = lattice;
  const derivation: Derivation = { words: [], copies: [], features: pathFeatures(lattice, path), links: [], phrases: [] };
  for (const arc of path) {
    const targetStart = derivation.words.length;
    for (let at = words.starts[arc]; at < words.starts[arc + 1]; at++) {
      derivation.words.push(words.items[at]);
      derivation.copies.push(lattice.copies[at]);
    }
    // The target position is a link's low half, so adding to the link shifts it.
    for (let at = links.starts[arc]; at < links.starts[arc + 1]; at++) derivation.links.push(links.items[at] + targetStart);
    const [sourceStart, sourceEnd, targetEnd] = [lattice.sourceStarts[arc], lattice.sourceEnds[arc], derivation.words.length];
    if (sourceEnd > sourceStart || targetEnd > targetStart) derivation.phrases.push({ sourceStart, sourceEnd, targetStart, targetEnd });
  }
  derivation.links.sort((a, b) => a - b);
  return derivation;
}

export function pathFeatures({ features, featureCount }: Lattice, path: readonly number[], sums = new Float64Array(featureCount)): Float64Array {
  for (const arc of path) {
    for (let feature = 0; feature < featureCount; feature++) sums[feature] += features[arc * featureCount + feature];
  }
  return sums;
}
