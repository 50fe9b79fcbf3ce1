import { hasLineBreak, isLayout, isWordLike } from './token';
import type { TranslatedChunk } from './translated-chunk';
import { isUnspaced } from './unspaced';

/**
 * Puts the source's line breaks and wide gaps into `gaps`, each as far through the output as it was through the source.
 * Returns the line breaks for which the output has too few words.
 */
export function restoreLayout({ tokens }: TranslatedChunk, words: string[], gaps: string[]): string {
  const sourceOffsets = offsetsOf(tokens.map(({ start, end }) => end - start));
  const offsets = offsetsOf(words.map((word) => word.length));
  const layout = tokens.flatMap(({ gap }, index) => (index > 0 && isLayout(gap) ? [index] : []));
  const breakable = (index: number): boolean =>
    gaps[index] === ' ' || (index > 0 && isUnspaced(words[index]) && isWordLike(words[index]));
  let free = words.map((_, index) => index).filter(breakable);
  let leftOver = '';
  layout.forEach((token, done) => {
    const { gap } = tokens[token];
    const distance = (index: number): number => Math.abs(offsets[index] - sourceOffsets[token]);
    // Each later gap needs a place of its own.
    const choices = free.slice(0, Math.max(1, free.length - (layout.length - done - 1)));
    if (choices.length === 0) {
      if (hasLineBreak(gap)) leftOver += gap;
      return;
    }
    const best = choices.reduce((nearest, index) => (distance(index) < distance(nearest) ? index : nearest));
    gaps[best] = gap;
    free = free.filter((index) => index > best);
  });
  return leftOver;
}

/** Where each item starts, as a share of the whole. */
function offsetsOf(lengths: number[]): number[] {
  let total = 0;
  return lengths.map((length) => (total += length + 1) - length - 1).map((offset) => offset / total);
}
