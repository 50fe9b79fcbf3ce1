import { link, linkSource, linkTarget } from '../corpus/links';

export const SYMMETRIZATIONS = ['grow-diag-final-and', 'intersection', 'union'] as const;
export type SymmetrizationName = (typeof SYMMETRIZATIONS)[number];

/**
 * Merges the two directions of one pair (Koehn, Och and Marcu 2003) into ascending links. `sourceOf` holds a source
 * position for each target word and `targetOf` the reverse; a position past the end stands for the empty word.
 */
export function symmetrize(
  sourceOf: ArrayLike<number>, targetOf: ArrayLike<number>, name: SymmetrizationName,
): Int32Array {
  const agreed: number[] = [];
  const disputed: number[] = [];
  for (let j = 0; j < sourceOf.length; j++) {
    if (sourceOf[j] < targetOf.length) (targetOf[sourceOf[j]] === j ? agreed : disputed).push(link(sourceOf[j], j));
  }
  for (let i = 0; i < targetOf.length; i++) {
    if (targetOf[i] < sourceOf.length && sourceOf[targetOf[i]] !== i) disputed.push(link(i, targetOf[i]));
  }
  return mergeLinks(agreed, disputed, name);
}

/** Adds to the links that both directions hold those disputed ones that the heuristic accepts, trying them in order. */
export function mergeLinks(agreed: number[], disputed: readonly number[], name: SymmetrizationName): Int32Array {
  if (name === 'union') agreed.push(...disputed);
  if (name === 'grow-diag-final-and') growDiagonally(agreed, disputed);
  return Int32Array.from(agreed).sort();
}

/** Adds to `links` the candidates that touch a link and cover a new word, then those that cover two new words. */
function growDiagonally(links: number[], candidates: readonly number[]): void {
  const sources: boolean[] = [];
  const targets: boolean[] = [];
  const cover = (packed: number): void => {
    sources[linkSource(packed)] = targets[linkTarget(packed)] = true;
  };
  const newWords = (packed: number): number => +!sources[linkSource(packed)] + +!targets[linkTarget(packed)];
  links.forEach(cover);
  for (let k = 0; k < links.length; k++) {
    for (const candidate of candidates) {
      if (!touches(links[k], candidate) || newWords(candidate) === 0) continue;
      links.push(candidate);
      cover(candidate);
    }
  }
  for (const candidate of candidates) {
    if (newWords(candidate) < 2) continue;
    links.push(candidate);
    cover(candidate);
  }
}

function touches(one: number, other: number): boolean {
  return Math.abs(linkSource(one) - linkSource(other)) <= 1 && Math.abs(linkTarget(one) - linkTarget(other)) <= 1;
}
