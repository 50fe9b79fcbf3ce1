import { languageOf, type Language } from './languages';
import { shapeOf } from './letter-case';
import { wrappedLineStarts } from './lines';
import { MASKS } from './masks';
import { isQuote } from './quotes';
import { scan } from './scanner';
import { hasLineBreak, isLayout, isWordLike, type ScannedToken, type Span } from './token';
import type { UsualSpelling } from './truecasing';
import { isUnspaced } from './unspaced';

/**
 * The sentences of a text, from the first token of each to its last. A hard-wrapped sentence is one; list items,
 * headings, columns and the bodies of ICU messages are each their own.
 */
export function splitSentences(text: string, language: string): Span[] {
  const rules = languageOf(language);
  const { tokens } = scan(text, rules);
  return sentencesOf(tokens, rules).map((sentence) => ({
    start: sentence[0].start,
    end: sentence[sentence.length - 1].end,
  }));
}

export function sentencesOf(tokens: ScannedToken[], language: Language, usual?: UsualSpelling): ScannedToken[][] {
  const wrapped = wrappedLineStarts(tokens, usual);
  const sentences: ScannedToken[][] = [];
  let start = 0;
  let indented = false;
  tokens.forEach((token, index) => {
    const startsLine = index === 0 || hasLineBreak(token.gap);
    if (startsLine) indented = /[ \t]$/.test(token.gap);
    if (index === 0) return;
    const apart = startsLine ? !wrapped.has(index) : startsColumn(tokens, index, indented);
    const ended = followsListMarker(tokens, start, index) || followsStop(tokens, start, index, language);
    if (apart || ended || token.afterBarrier) {
      sentences.push(tokens.slice(start, index));
      start = index;
    }
  });
  if (start < tokens.length) sentences.push(tokens.slice(start));
  return sentences;
}

/** Two spaces between words in running text are a slip of the thumb, not a column. */
function startsColumn(tokens: ScannedToken[], index: number, indented: boolean): boolean {
  const { gap, spelling } = tokens[index];
  if (!isLayout(gap)) return false;
  const previous = tokens[index - 1];
  return gap !== '  ' || indented || previous.protected || shapeOf(previous.spelling) !== 'lower' || !isWordLike(spelling);
}

/** A bullet, or the "1." of a numbered item, stays in front whatever the order of the words. */
function followsListMarker(tokens: ScannedToken[], start: number, index: number): boolean {
  if (tokens[index].gap === '') return false;
  const { form } = tokens[start];
  if (index === start + 1) return /^(?:[-*+•◦▪‣>]|#+)$/.test(form);
  return index === start + 2 && (form === MASKS.one || form === MASKS.number) && tokens[start + 1].form === ')';
}

const STOP = /^[.!?…。！？｡؟।॥۔։።။។]/;
const CLOSING_BRACKET = /^[)\]）」』】》]$/;
const CONTINUES = /^[.,;:!?…。！？、，)\]）」』】》]/;
const CLOSES_LIST = /^(?:etc|usw|ecc|enz|itd|atd|osv)\.$/;
const MAX_CLOSERS = 3;

function followsStop(tokens: ScannedToken[], start: number, index: number, language: Language): boolean {
  let stop = index - 1;
  while (stop > start && index - stop <= MAX_CLOSERS && closesAfterStop(tokens, stop)) stop--;
  const mark = tokens[stop].spelling;
  const { gap, spelling, protected: isProtected } = tokens[index];
  if (!STOP.test(mark)) return CLOSES_LIST.test(mark) && !language.capitalizesNouns && shapeOf(spelling) === 'capitalized';
  if (stop === start || CONTINUES.test(spelling) || closesAfterStop(tokens, index)) return false;
  // After a closing bracket or quotation mark, an unspaced sentence usually goes on: 「…。」と言った.
  if (isUnspaced(mark)) return stop === index - 1 || !isWordLike(spelling);
  if (gap === '') return mark !== '.' && stop === index - 1 && isUnspaced(spelling) && isWordLike(spelling);

  const before = tokens[stop - 1];
  const ordinal = before.form === MASKS.one || (before.form === MASKS.number && before.end - before.start <= 2);
  if (mark === '.' && ordinal && (language.dottedOrdinals || stop === start + 1)) return !language.dottedOrdinals;
  const trailsOff = mark === '…' || mark.startsWith('..');
  if (isProtected) return !trailsOff;
  if (shapeOf(spelling) !== 'lower') return true;
  // A small letter starts a sentence only where the writer uses no capitals, and not after what may be an abbreviation.
  const writesSmall = !tokens[start].protected && shapeOf(tokens[start].spelling) === 'lower';
  return writesSmall && stop === index - 1 && !trailsOff && before.spelling.length > 3;
}

function closesAfterStop(tokens: ScannedToken[], index: number): boolean {
  const { spelling, gap } = tokens[index];
  if (!isQuote(spelling)) return CLOSING_BRACKET.test(spelling);
  if (gap === '') return !(spelling === '“' && isUnspaced(tokens[index - 1].spelling));
  // French sets its closing guillemet off with a space.
  return spelling === '»' && tokens[index + 1]?.gap !== '';
}
