import { linkSource, linkTarget } from '../../corpus/links';

/** Where a phrase pair ends on each side. It starts where the one before it ends. */
export interface Cut {
  readonly source: number;
  readonly target: number;
}

/**
 * Cuts a sentence pair into the smallest phrase pairs that follow each other in both languages and keep every link
 * inside. Unlinked words join the next pair, or the last. A pair without links has no segmentation.
 */
export function monotoneCuts(links: Int32Array, sourceLength: number, targetLength: number): Cut[] {
  if (links.length === 0) return [];
  // Links are in source order. By link: the lowest target position of it and all after it.
  const lowestAhead = links.map(linkTarget);
  for (let at = links.length - 2; at >= 0; at--) lowestAhead[at] = Math.min(lowestAhead[at], lowestAhead[at + 1]);
  const cuts: Cut[] = [];
  for (let at = 0, highest = 0; at < links.length - 1; at++) {
    highest = Math.max(highest, linkTarget(links[at]));
    const source = linkSource(links[at]) + 1;
    if (linkSource(links[at + 1]) >= source && lowestAhead[at + 1] > highest) cuts.push({ source, target: highest + 1 });
  }
  return [...cuts, { source: sourceLength, target: targetLength }];
}
