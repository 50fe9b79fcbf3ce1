import type { TextCodec } from './codec';
import { isAffix, isTypographic, spacingKinds } from './spacing';
import { isLayout, isWordLike } from './token';
import type { TranslatedChunk } from './translated-chunk';
import { isUnspaced } from './unspaced';

/**
 * The white space before each output word. The target's habits decide, except around what was carried over from the
 * source: there the author's own spacing stands, as in "a/b", "x = 1" or a run of unknown words.
 */
export function gapsOf(chunk: TranslatedChunk, source: TextCodec, target: TextCodec): string[] {
  const { tokens, words, copied, origins } = chunk;
  const twins = twinsOf(chunk);
  const sourceKinds = spacingKinds(tokens.map((token) => token.form));
  const kinds = spacingKinds(words);

  /** The gap before a source token, unless it only reflects the source language. */
  const authorsGap = (token: number, bothCopied: boolean): string | undefined => {
    const { gap } = tokens[token];
    const pair = [sourceKinds[token - 1], sourceKinds[token]] as const;
    if (isLayout(gap)) return undefined;
    if (isUnspaced(tokens[token - 1].form) || isUnspaced(tokens[token].form)) return bothCopied ? gap : undefined;
    const habitual = pair.some(isTypographic) && (gap === '') === (source.spacing.between(...pair) === '');
    return habitual ? undefined : gap;
  };

  /** A mark that stood beside a word keeps its distance from the word now there; a placeholder, from that same word. */
  const gapBeside = (word: number, side: 1 | -1): string | undefined => {
    const [twin, other] = [twins[word], word + side];
    const neighbour = twin + side;
    if (twin < 0 || !tokens[neighbour] || !isWordLike(tokens[neighbour].form)) return undefined;
    if (!isWordLike(words[other]) || isUnspaced(words[other]) || isAffix(kinds[other])) return undefined;
    if (isAffix(sourceKinds[neighbour])) return undefined;
    const gap = authorsGap(Math.max(twin, neighbour), false);
    if (!isWordLike(words[word])) return gap;
    return gap === '' && tokens[twin].protected && origins[other].includes(neighbour) ? gap : undefined;
  };

  return words.map((_, right) => {
    const left = right - 1;
    if (left < 0) return '';
    const carried = twins[left] >= 0 && twins[right] === twins[left] + 1
      ? authorsGap(twins[right], copied[left] >= 0 && copied[right] >= 0)
      : (gapBeside(right, -1) ?? gapBeside(left, 1));
    return carried ?? target.spacing.between(kinds[left], kinds[right]);
  });
}

/** For each output word, the source token that it repeats, else -1. Marks that the links missed are paired in order. */
function twinsOf({ tokens, words, copied, origins }: TranslatedChunk): number[] {
  const twins = [...copied];
  const taken = new Set(copied);
  const choose = (word: number, candidates: number[]): void => {
    if (twins[word] >= 0) return;
    twins[word] = candidates.find((token) => tokens[token].form === words[word] && !taken.has(token)) ?? -1;
    taken.add(twins[word]);
  };
  origins.forEach((linked, word) => choose(word, linked));
  const everyToken = [...tokens.keys()];
  for (const word of words.keys()) if (!isWordLike(words[word])) choose(word, everyToken);
  return twins;
}
