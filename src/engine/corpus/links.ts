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
