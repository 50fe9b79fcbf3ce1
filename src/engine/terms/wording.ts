import type { TextCodec } from '../text/codec';
import { lowerCase } from '../text/letter-case';
import type { ScannedToken, Span, Token } from '../text/token';
import { isUnspaced } from '../text/unspaced';
import { isCompoundOf, isFormOf } from './inflection';

/** A text's tokens as terms see them: with protected text spelled out, and not masked. */
export interface Wording {
  readonly tokens: readonly Token[];
  readonly spellings: readonly string[];
  /** The spellings in lower case. */
  readonly folded: readonly string[];
}

/** `tokens` are some of those of `text`, and all of them by default. */
export function wordingOf(text: string, codec: TextCodec, tokens: readonly Token[] = codec.scan(text).tokens): Wording {
  const spellings = tokens.map((token) =>
    (token.protected ? text.slice(token.start, token.end) || token.form : ((token as Partial<ScannedToken>).spelling ?? token.form)));
  return { tokens, spellings, folded: spellings.map((spelling) => lowerCase(spelling, codec.language)) };
}

/** Where a term stands in some words, in any inflection. Both are in lower case. */
export function placesOf(term: readonly string[], words: readonly string[], code: string): Span[] {
  const places: Span[] = [];
  for (let start = 0; term.length > 0 && start + term.length <= words.length; start++) {
    if (term.every((base, offset) => isFormOf(words[start + offset], base, code))) places.push({ start, end: start + term.length });
  }
  return places;
}

/** Whether some words use a term: as it is, inflected, or in a compound. */
export function usesTerm(words: readonly string[], term: readonly string[], code: string): boolean {
  if (placesOf(term, words, code).length > 0) return true;
  // Without spaces, the same characters may be cut into other words by their neighbours.
  if (term.some(isUnspaced)) return words.join('').includes(term.join(''));
  return words.some((word) => isCompoundOf(word, term.join('-'), code));
}

/** The offsets in the text of the tokens from `start` up to `end`, of which there must be some. */
export function textSpan(tokens: readonly Span[], { start, end }: Span): Span {
  return { start: tokens[start].start, end: tokens[end - 1].end };
}
