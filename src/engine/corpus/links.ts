/**
 * A word link is one integer: the source position in the high half, the target position in the low.
 * A pair's links are kept in ascending order, and a corpus's links are Rows, one for each pair.
 */

/** Positions must stay below this. */
export const MAX_POSITION = 1 << 15;

export function link(source: number, target: number): number {
  return (source << 16) | target;
}

export function linkSource(packed: number): number {
  return packed >> 16;
}

export function linkTarget(packed: number): number {
  return packed & 0xffff;
}

/** The usual text form: "0-0 1-2", source first. */
export function formatLinks(links: ArrayLike<number>): string {
  return Array.from(links, (packed) => `${linkSource(packed)}-${linkTarget(packed)}`).join(' ');
}

/** Says what is wrong with the first link that points past the end of its pair, if one does. */
export function describeStrayLink(links: Int32Array, sourceLength: number, targetLength: number): string | undefined {
  const stray = links.find((packed) => linkSource(packed) >= sourceLength || linkTarget(packed) >= targetLength);
  return stray === undefined ? undefined : `the link ${formatLinks([stray])} lies outside its pair of ${sourceLength} and ${targetLength} words`;
}

/** Undefined when the text is not a list of `i-j` links. */
export function parseLinks(text: string): Int32Array | undefined {
  const links = new Set<number>();
  for (const field of text.split(/\s+/).filter(Boolean)) {
    const match = /^(\d+)-(\d+)$/.exec(field);
    if (!match || Math.max(+match[1], +match[2]) >= MAX_POSITION) return undefined;
    links.add(link(+match[1], +match[2]));
  }
  return Int32Array.from(links).sort();
}
