import type { TextCodec } from './codec';
import { sentencesOf } from './sentences';
import { hasLineBreak, isWordLike, type ScannedToken } from './token';

const MAX_TOKENS = 100;
/** No piece of a long sentence is shorter than this. */
const MIN_TOKENS = 25;

/** Divides a text's tokens into the runs that are decoded on their own. */
export function chunksOf(tokens: ScannedToken[], codec: TextCodec): ScannedToken[][] {
  const sentences = codec.habits.tokenized
    ? splitAtLineBreaks(tokens)
    : sentencesOf(tokens, codec.language, (word) => codec.truecaser.usualSpelling(word));
  return sentences.flatMap(cutToSize);
}

function splitAtLineBreaks(tokens: ScannedToken[]): ScannedToken[][] {
  const starts = tokens.flatMap((token, index) => (index === 0 || hasLineBreak(token.gap) ? [index] : []));
  return starts.map((start, line) => tokens.slice(start, starts[line + 1]));
}

function cutToSize(tokens: ScannedToken[]): ScannedToken[][] {
  const pieces: ScannedToken[][] = [];
  let start = 0;
  while (tokens.length - start > MAX_TOKENS) {
    const latest = Math.min(start + MAX_TOKENS, tokens.length - MIN_TOKENS);
    let best = latest;
    for (let cut = latest - 1; cut >= start + MIN_TOKENS; cut--) {
      if (cutQuality(tokens, cut) > cutQuality(tokens, best)) best = cut;
    }
    pieces.push(tokens.slice(start, best));
    start = best;
  }
  return [...pieces, tokens.slice(start)];
}

/** Weakest first. */
const PAUSES = [/^[)\]—–]$/, /^[,،、，]$/, /^[;:؛；：]$/, /^[.!?。！？]$/];

function cutQuality(tokens: ScannedToken[], cut: number): number {
  const { form, gap } = tokens[cut];
  const previous = tokens[cut - 1].form;
  if (!isWordLike(form)) return gap === '' ? 0 : 1;
  if (gap === '' && previous.charCodeAt(0) < 0x80) return 0;
  const pause = PAUSES.findIndex((pattern) => pattern.test(previous));
  if (pause >= 0) return 5 + pause;
  // Short words are mostly articles and prepositions, which belong with what follows.
  return (gap === '' ? 1 : 2) + (previous.length > 3 ? 1 : 0);
}
