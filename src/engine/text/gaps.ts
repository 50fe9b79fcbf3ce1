import type { TextCodec } from './codec';
import { isTypographic, spacingKinds } from './spacing';
import { hasLineBreak, isLayout, isWordLike } from './token';
import type { TranslatedChunk } from './translated-chunk';
import { isUnspaced } from './unspaced';

/**
 * The white space before each output word. The target's habits decide, except around what was carried over from the
 * source: there the author's own spacing stands, as in "a/b", "x = 1" or a run of unknown words.
 */
export function gapsOf(chunk: TranslatedChunk, source: TextCodec, target: TextCodec): string[] {
  const { tokens, words, copied } = chunk;
  const twins = twinsOf(chunk);
  const sourceKinds = spacingKinds(tokens.map((token) => token.form));
  const kinds = spacingKinds(words);
  const isMark = (word: number): boolean => !isWordLike(words[word]);

  /** The gap before source token `index`, unless it only reflects the source language. */
  const authorsGap = (index: number, bothCopied: boolean): string | undefined => {
    const { gap } = tokens[index];
    const pair = [sourceKinds[index - 1], sourceKinds[index]] as const;
    if (isLayout(gap)) return undefined;
    const unspaced = isUnspaced(tokens[index - 1].form) || isUnspaced(tokens[index].form);
    if (unspaced) return bothCopied ? gap : undefined;
    if (!pair.some(isTypographic)) return gap;
    return (gap === '') === (source.spacing.between(...pair) === '') ? undefined : gap;
  };

  const carried = (right: number): string | undefined => {
    const left = right - 1;
    if (twins[left] >= 0 && twins[right] === twins[left] + 1) {
      return authorsGap(twins[right], copied[left] >= 0 && copied[right] >= 0);
    }
    // A mark or a placeholder that stood beside a word keeps its distance from the word that is there now.
    for (const [own, other, step] of [[right, left, -1], [left, right, 1]]) {
      const neighbour = twins[own] + step;
      if (twins[own] < 0 || !tokens[neighbour] || !isWordLike(tokens[neighbour].form) || isMark(other)) continue;
      const index = Math.max(twins[own], neighbour);
      const glued = tokens[index].gap === '' && chunk.origins[other].includes(neighbour) && sourceKinds[neighbour] === kinds[other];
      if (isUnspaced(words[other]) || !(isMark(own) || (glued && tokens[twins[own]].protected))) continue;
      const gap = authorsGap(index, false);
      if (gap !== undefined) return gap;
    }
    return undefined;
  };

  return words.map((_, index) => (index === 0 ? '' : (carried(index) ?? target.spacing.between(kinds[index - 1], kinds[index]))));
}

/** For each output word, the source token that it repeats, else -1. Marks that the links missed are paired in order. */
function twinsOf({ tokens, words, copied, origins }: TranslatedChunk): number[] {
  const taken = new Set(copied);
  const take = (token: number): number => {
    taken.add(token);
    return token;
  };
  const repeats = (word: number, token: number): boolean => tokens[token].form === words[word] && !taken.has(token);
  return words
    .map((_, word) => (copied[word] >= 0 ? copied[word] : take(origins[word].find((token) => repeats(word, token)) ?? -1)))
    .map((twin, word) => (twin >= 0 || isWordLike(words[word]) ? twin : take(tokens.findIndex((_, token) => repeats(word, token)))));
}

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
