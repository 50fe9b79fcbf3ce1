// What the text files of Moses and its language models have in common.
import { InputError, type Place } from '../../engine/core/errors';
import { shortened } from '../excerpt';

const ESCAPES: Record<string, string> = {
  '&': '&amp;', '|': '&#124;', '<': '&lt;', '>': '&gt;', "'": '&apos;', '"': '&quot;', '[': '&#91;', ']': '&#93;',
  // Moses has no escape for these, since none of its words holds one.
  ' ': '&#32;', '\t': '&#9;', '\n': '&#10;', '\r': '&#13;',
};
const UNESCAPES = new Map([
  ...Object.entries(ESCAPES).map(([plain, escaped]) => [escaped, plain] as const),
  ['&bar;', '|'], ['&bra;', '['], ['&ket;', ']'],
]);

export function escapeWord(word: string): string {
  return word.replace(/[&|<>'"[\] \t\n\r]/g, (plain) => ESCAPES[plain]);
}

export function unescapeWord(word: string): string {
  return word.includes('&') ? word.replace(/&#?\w+;/g, (escaped) => UNESCAPES.get(escaped) ?? escaped) : word;
}

/** Only spaces and tabs part words: a no-break space is part of one. */
export function splitWords(text: string): string[] {
  return text.match(/[^ \t]+/g) ?? [];
}

const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

export function parseNumber(text: string, what: string, place: Place): number {
  if (DECIMAL.test(text) && Number.isFinite(Math.fround(Number(text)))) return Number(text);
  throw new InputError(`"${shortened(text)}" is not a number; write the ${what} as in 0.25 or 1e-05`, place);
}

/** As many digits as single precision holds. */
export function formatNumber(value: number): string {
  return String(Number(value.toPrecision(7)));
}
