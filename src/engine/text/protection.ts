/**
 * Recognises text that must come through unchanged. Every repetition that can end in a failed match is bounded, so
 * scanning stays linear on any input.
 */
import { MASKS } from './masks';
import { CONJUNCTION } from './words';

const raw = String.raw;
const anyOf = (...patterns: string[]): string => `(?:${patterns.join('|')})`;

/** Letters of scripts with case, and digits. Other scripts put words straight against numbers and code. */
const ALPHANUMERIC = raw`[\p{LC}\p{M}\d]`;
const WIDTH = raw`(?:\d{1,4}|\*(?:\d{1,2}\$)?)`;
const CONVERSION = anyOf(
  raw`(?:hh?|ll?|[Ljzqt]|I64|I32)[diouxXn]`,
  raw`[lL][aAeEfFgGcs]`,
  raw`t[A-Za-z](?![a-z])`,
  raw`<PRI\w{1,12}>`,
  raw`[A-Za-z@]`,
);
const PRINTF = anyOf(
  '%%',
  raw`%[A-Z][A-Z_\d]{2,40}%(?![a-z])`,
  raw`%(?:\d{1,2}\$)?#@\w{1,64}@`,
  raw`%\d{1,2}![a-zA-Z\d.*#-]{1,8}!`,
  raw`%L\d{1,2}`,
  raw`%(?:\d{1,2}\$|\([^()\n]{1,64}\)|<(?!PRI)\w{1,64}>)?(?:[-+#0_^]{1,4}|[',](?=[\d.]|l{0,2}[dfu]\b))?` +
    raw`${WIDTH}?(?:\.${WIDTH}|\.(?=[fs]\b))?${CONVERSION}`,
  // The space flag is told from "50 % de" by what stands around it.
  raw`(?<!\d\s?)% \d{0,3}(?:\.\d{1,2})?l{0,2}[df](?![\p{L}\p{M}'’.])`,
  raw`%\d{1,2}(?!\d)`,
);
/** "20%ige", "50%-os" and "%-encoded" are words. */
const PERCENT = raw`(?!(?<=\d)%-?\p{L}{2}|%-[^\d.*sdl]\p{Ll}{2})${PRINTF}`;
const BRACES = anyOf(
  raw`[$#]?\{\{\{?[^{}\n]{1,200}\}\}\}?`,
  raw`\{%[^\n{}]{1,200}%\}`,
  raw`[$#%]\{(?:[^{}\n]|\{[^{}\n]{0,40}\}){1,120}\}`,
  raw`\{(?:[^{}\s]|\{\w{0,40}\}){0,80}\}`,
  raw`\{ {0,2}[-$]?[\p{L}\p{M}\d_.-]{1,64} {0,2}(?:, {0,2}(?:number|date|time|spellout|ordinal|duration)[^{}\n]{0,80})?\}`,
  raw`\{\w{0,64}:[^{}\n]{1,40}\}`,
);
const TEMPLATE = raw`\$t?\([\w.:-]{1,64}\)|\$[A-Za-z_]\w{0,63}\$?|<%[^\n%]{1,200}%>|\uFFFC`;
const PLACEHOLDER = anyOf(BRACES, PERCENT, TEMPLATE);

/** A backtick also opens old-style quotes, which an apostrophe closes; the last one must look like an end. */
export const INLINE_CODE = anyOf(
  '```[^`]{1,2000}```',
  '``[^\\n\'`](?:[^\\n`]|`(?!`)){0,200}``',
  '`[^`\\n]{1,200}(?<! )`(?![\\w%])',
);

const URL_CHARACTER = raw`[^\s<>"'\x60()\[\]{}«»“”„‘’\u3000-\u303f\uff00-\uffef\uFFFC]`;
const URL_BRACKETS = raw`\(${URL_CHARACTER}{0,200}\)|\[${URL_CHARACTER}{0,200}\]|\{\{?\w{0,64}\}\}?`;
/** Unspaced scripts belong to an address only after one of its separators; else the sentence has gone on. */
const URL_END = raw`(?<=[A-Za-z\d])[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]`;
const ADDRESS = anyOf(
  raw`(?:[A-Za-z][A-Za-z\d+]{1,15}://|www\.|mailto:)` +
    raw`(?:(?!${URL_END})${URL_CHARACTER}|${URL_BRACKETS}){1,4000}(?<![.,;:!?…])`,
  raw`${ALPHANUMERIC}[\p{LC}\p{M}\d._+-]{0,63}@[\p{LC}\p{M}\d-]{1,63}(?:\.[\p{LC}\p{M}\d-]{1,63}){1,8}`,
);

const NAME = raw`[\p{LC}\p{M}\d_]{1,64}(?:[-.][\p{LC}\p{M}\d_]{1,64}){0,8}`;
const AT_START = raw`(?<![\p{L}\p{M}\d)\]}>./])`;
const IDENTIFIER = anyOf(
  raw`(?:${AT_START}(?:~|\.\.?)?/|[A-Z]:\\(?:[\w ()-]{1,40}\\){0,8})\.?${NAME}(?:[/\\]\.?${NAME}){0,32}/?`,
  raw`(?:[\w-]{1,40}/){0,16}\w[\w-]{1,63}(?:(?:\.[a-z_]|::\w)[\w-]{0,63}){1,8}(?<!-)(?:\(\))?(?!${ALPHANUMERIC})`,
  raw`(?=_{0,8}${ALPHANUMERIC})${ALPHANUMERIC}{0,64}_[\p{LC}\p{M}\d_]{1,128}(?:\(\))?`,
  raw`[A-Za-z]\w{0,63}\(\)`,
  raw`${AT_START}(?<!['"’”“»«])(?:\*?\.[a-z]|[@#][A-Za-z]|(?<!\S):[a-z]\w)` +
    raw`\w{0,63}(?:[-./]\w{1,63}){0,8}(?!${ALPHANUMERIC})`,
  raw`\\(?:n|[A-Za-z]{1,32})`,
);
const OPTION =
  raw`(?<![\p{L}\p{M}\d)}>-]|[^\s(\[]["'«»“”’])` +
  anyOf(
    raw`--(?:\[no-\])?[A-Za-z][A-Za-z\d]{0,40}(?:[-_][A-Za-z\d]{1,40}){0,12}`,
    raw`(?<!^|\b(?:${CONJUNCTION}) )-[a-z]{4,20}(?:-[a-z]{1,20}){0,4}`,
    '-[a-z]{2,3}|-[A-Za-z]',
  ) +
  `(?!${ALPHANUMERIC})`;
const THOUSANDS = raw`(?<!\d{4})['’ \u00a0\u202f\u2009](?=\d{3}(?!\d))`;
const DIGITS = raw`\p{Nd}{1,400}(?:(?:[-.,:/–٫٬]|${THOUSANDS})\p{Nd}{1,400}){0,40}`;
const NUMBER = raw`(?:\$|(?<![^\s(\[=])[-−+.])?${DIGITS}(?![\p{LC}\p{M}\p{Nd}]|[.,]\p{Nd})`;
const ENTITY = raw`&(?:[A-Za-z][A-Za-z\d]{1,31}|#\d{1,7}|#[xX][\da-fA-F]{1,6});`;

/** Placeholders that only a separator joins, as in "%Y-%m-%d" or "%s:%d", move as one. */
const PLACEHOLDER_RUN = `${PLACEHOLDER}(?:[-/:.@=_]?${PLACEHOLDER}){0,16}`;
const PROTECTED = new RegExp(
  [PLACEHOLDER_RUN, ADDRESS, OPTION, anyOf(INLINE_CODE, IDENTIFIER), NUMBER, ENTITY].map((p) => `(${p})`).join('|'),
  'uy',
);
const PLACEHOLDERS = new RegExp(PLACEHOLDER, 'gu');
const ORDERED = /^(?:\{(?:[:!][^}]*)?\}|%(?![%({]|\d+[$!]|<(?!PRI)|L?\d+$|\w+%$).*)$/;
const NUMERIC = /^%.*(?:[diouxXeEfgG]|<PRI\w+>)$|^\{\{? *(?:count|n|num|number) *\}|, *number/;

/** The protected text that starts at `at`, if any. */
export function protectedAt(text: string, at: number): { end: number; mask: string } | undefined {
  PROTECTED.lastIndex = at;
  const match = PROTECTED.exec(text);
  if (!match) return undefined;
  const [whole, placeholders, address, option, code, number] = match;
  let mask = MASKS.entity;
  if (placeholders) mask = placeholderMask(placeholdersIn(whole));
  else if (address) mask = enclosingMask(whole, MASKS.address);
  else if (option) mask = MASKS.option;
  else if (code) mask = enclosingMask(whole, MASKS.code);
  else if (number) mask = whole === '1' ? MASKS.one : MASKS.number;
  return { end: at + whole.length, mask };
}

/** The placeholders within a piece of protected text or a tag, in order. */
export function placeholdersIn(text: string): string[] {
  // In an address, "%20" or "%C3" is an escaped byte.
  const plain = text.includes('://') || text.startsWith('www.') ? text.replace(/%[\dA-Fa-f]{2}/g, ' ') : text;
  return plain.match(PLACEHOLDERS) ?? [];
}

export function holdsOrderedPlaceholder(text: string): boolean {
  return placeholdersIn(text).some((placeholder) => ORDERED.test(placeholder));
}

/** Code or an address that holds a "%s" must keep its place among the other conversions. */
export function enclosingMask(text: string, mask: string): string {
  return holdsOrderedPlaceholder(text) ? MASKS.printfText : mask;
}

function placeholderMask(placeholders: string[]): string {
  const ordered = placeholders.filter((placeholder) => ORDERED.test(placeholder));
  if (ordered.length === 0) {
    if (placeholders.every((placeholder) => placeholder === '%%')) return MASKS.percentSign;
    return NUMERIC.test(placeholders[0]) ? MASKS.namedNumber : MASKS.namedText;
  }
  if (ordered[0][0] === '{') return MASKS.bareBraces;
  return ordered.every((placeholder) => NUMERIC.test(placeholder)) ? MASKS.printfNumber : MASKS.printfText;
}
