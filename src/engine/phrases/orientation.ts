// How a phrase pair in the corpus stands to what is translated before it and after it.
import { type AlignedCorpus, isLinked, NO_HIGH } from './aligned-corpus';

export const MONOTONE = 0;
export const SWAP = 1;
export const DISCONTINUOUS = 2;

/** Of the source phrase from `start` up to `end`, whose partner begins at `targetStart`. */
export function orientationBefore(corpus: AlignedCorpus, start: number, end: number, targetStart: number): number {
  if (!corpus.hierarchical) return byWord(corpus, targetStart - 1, start - 1, end);
  const { reach } = corpus.target;
  let neighbour = targetStart - 1;
  while (reach[2 * neighbour + 1] === NO_HIGH) neighbour--;
  if (reach[2 * neighbour + 1] < start) return translatedBy(corpus, reach[2 * neighbour + 1] + 1, start, targetStart) ? MONOTONE : DISCONTINUOUS;
  return reach[2 * neighbour] >= end && translatedBy(corpus, end, reach[2 * neighbour], targetStart) ? SWAP : DISCONTINUOUS;
}

/** Likewise, where the partner runs up to `targetEnd`. */
export function orientationAfter(corpus: AlignedCorpus, start: number, end: number, targetEnd: number): number {
  if (!corpus.hierarchical) return byWord(corpus, targetEnd, end, start - 1);
  const { reach } = corpus.target;
  let neighbour = targetEnd;
  while (reach[2 * neighbour + 1] === NO_HIGH) neighbour++;
  if (reach[2 * neighbour] >= end) return translatedBy(corpus, end, reach[2 * neighbour], targetEnd) ? MONOTONE : DISCONTINUOUS;
  return reach[2 * neighbour + 1] < start && translatedBy(corpus, reach[2 * neighbour + 1] + 1, start, targetEnd) ? SWAP : DISCONTINUOUS;
}

/** From which of two source neighbours the target word beside the pair links to. */
function byWord(corpus: AlignedCorpus, targetAt: number, inOrderAt: number, swappedAt: number): number {
  const inOrder = isLinked(corpus, inOrderAt, targetAt);
  if (inOrder === isLinked(corpus, swappedAt, targetAt)) return DISCONTINUOUS;
  return inOrder ? MONOTONE : SWAP;
}

/** Whether no source word from `start` up to `end` still waits for a target word at `targetAt` or later. */
function translatedBy({ source: { reach } }: AlignedCorpus, start: number, end: number, targetAt: number): boolean {
  for (let at = start; at < end; at++) if (reach[2 * at + 1] >= targetAt) return false;
  return true;
}
