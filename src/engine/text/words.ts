import type { Language } from './languages';
import { UNSPACED_SCRIPTS } from './unspaced';

const raw = String.raw;
/** After one of these, a word that starts with a hyphen is the end of a compound, as in German "Name und -wort". */
export const CONJUNCTION = raw`and|or|und|oder|bzw\.|en|of|och|og|eller|ja|tai|és|vagy|,`;

const LETTER = raw`[[\p{L}\p{N}]--[${UNSPACED_SCRIPTS}]]`;
const PART = raw`${LETTER}[${LETTER}\p{M}\u00ad\u200c-\u200f\u2060\u180e]{0,1000}`;
const LETTER_ENTITY = '&[A-Za-z](?:acute|grave|uml|circ|tilde|cedil|ring|slash|zlig);';
const JOINER = raw`(?:${LETTER_ENTITY}){1,2}|[\-‐‑·׳״]|(?<=\d)[.,](?=\d)|(?<=\p{Lu})&(?=\p{Lu})`;
/** A plural in brackets, "file(s)"; the hyphen of "pre- and post-"; the signs of "C++" and "C#". */
const ENDING = raw`${LETTER_ENTITY}|\(\p{Ll}{1,2}\)|-(?![\->])|(?<=\b[A-Za-z])(?:\+\+|#)(?!\w)`;
const word = (apostrophe: string): RegExp =>
  new RegExp(`${PART}(?:(?:${JOINER}|${apostrophe})${PART}){0,16}(?:${ENDING})?`, 'vy');

export const APOSTROPHE = `['’]|&(?:apos|rsquo|#39|#x27|#8217);`;
const WORD = word(APOSTROPHE);
const ENGLISH_WORD = word(raw`(?:${APOSTROPHE})(?!(?:[sdmSDM]|re|ve|ll|RE|VE|LL)(?![\p{L}\p{M}]))`);
const DOTTED = /(?:\p{L}\p{M}?\.){2,8}(?![\p{L}\d])|Ph\.D\./uy;
const STARTS_WORD = /\p{L}/uy;
const INITIAL = /\p{L}\p{M}?\.[ \u00a0\u202f](?=\p{L})/uy;

const EXTENDERS = raw`[\p{M}\p{Emoji_Modifier}\u200c\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic}?`;
const SYMBOL = new RegExp(
  raw`(?:\p{RI}\p{RI}|[-=]>|[<>!]=|([-.*=|_~#+&/:?!…—])\1{0,1000}|[^])(?:${EXTENDERS}){0,64}`,
  'uy',
);

/** The end of the word that starts at `at`, or `at` if none does. */
export function wordEnd(text: string, at: number, language: Language): number {
  const elided = language.elision ? matchEnd(language.elision, text, at) : at;
  if (elided > at) return elided;
  const end = matchEnd(language.code === 'en' ? ENGLISH_WORD : WORD, text, at);
  return end > at && text[end] === '.' ? abbreviationEnd(text, at, end, language) : end;
}

/** The end of the word from `start` to the full stop at `stop`: after it, for an abbreviation or an initial. */
export function abbreviationEnd(text: string, start: number, stop: number, language: Language): number {
  if (stop - start > 6 || text[stop + 1] === '.') return stop;
  if (stop - start <= 2) {
    const dotted = matchEnd(DOTTED, text, start);
    if (dotted > start) return dotted;
    if (matchEnd(INITIAL, text, start) > start && isInitial(text[start], language)) return stop + 1;
  }
  return language.abbreviations.has(text.slice(start, stop).normalize().toLowerCase()) ? stop + 1 : stop;
}

/** One letter of a script without case may be a whole word. */
function isInitial(letter: string, language: Language): boolean {
  if (language.code === 'en') return letter !== letter.toLowerCase() && letter !== 'I';
  // Other small letters end sentences too often: Italian "è", Portuguese "é".
  return letter !== letter.toLowerCase() || /[b-df-hj-np-tv-xzбгдпстч]/.test(letter);
}

/**
 * The end of a word that hangs on what precedes it by its first character, an apostrophe or a hyphen: the second
 * token of "dog's" or "%d-bit". It is `at` if there is none.
 */
export function suffixEnd(text: string, at: number, language: Language): number {
  if (!`'’-`.includes(text[at]) || matchEnd(STARTS_WORD, text, at + 1) === at + 1) return at;
  const end = wordEnd(text, at + 1, language);
  return end > at + 1 ? end : at;
}

/** The end of the punctuation mark, operator, run of one symbol or emoji sequence at `at`. Always past `at`. */
export function symbolEnd(text: string, at: number): number {
  return matchEnd(SYMBOL, text, at);
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}
