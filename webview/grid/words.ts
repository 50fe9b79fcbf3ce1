import type { AlignmentView, WordLink } from '../../src/protocol/alignment';
import type { Side } from '../../src/protocol/units';

/** The text of one side, from the word at `start` up to that at `end`. */
export function wordsOf(view: AlignmentView, side: Side, start: number, end = start + 1): string {
  return end > start ? view[side].slice(view.words[side][start].start, view.words[side][end - 1].end) : '';
}

export const hasLink = (links: readonly WordLink[], [row, column]: WordLink): boolean =>
  links.some(([source, target]) => source === row && target === column);
