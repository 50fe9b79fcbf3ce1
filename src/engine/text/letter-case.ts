import type { Language } from './languages';

/** `capitalized` has one capital, its first letter; `upper` has several and no small letter. */
export type Shape = 'caseless' | 'lower' | 'capitalized' | 'upper' | 'mixed';

const SMALL = /\p{Ll}/u;
const CAPITAL = /[\p{Lu}\p{Lt}]/u;
const CAPITALIZED = /^[\p{Lu}\p{Lt}][^\p{Lu}]*(?:-\p{Lu}[^\p{Lu}-]+)?$/u;

export function shapeOf(word: string): Shape {
  if (!CAPITAL.test(word)) return SMALL.test(word) ? 'lower' : 'caseless';
  if (CAPITALIZED.test(word)) return 'capitalized';
  return SMALL.test(word) ? 'mixed' : 'upper';
}

function hasDotlessI({ code }: Language): boolean {
  return code === 'tr' || code === 'az';
}

export function lowerCase(word: string, language: Language): string {
  return hasDotlessI(language) ? word.toLocaleLowerCase('tr') : word.toLowerCase();
}

export function upperCase(word: string, language: Language): string {
  // Greek drops its accents in capitals.
  return hasDotlessI(language) || language.code === 'el' ? word.toLocaleUpperCase(language.code) : word.toUpperCase();
}

/** Leaves alone a word such as "iPhone", and Georgian, which has capitals but starts no sentence with one. */
export function capitalize(word: string, language: Language): string {
  if (/^[^-]*\p{Lu}|\p{sc=Georgian}/u.test(word)) return word;
  const first = language.code === 'nl' ? /^(?:ij|\p{Ll})/u : /^\p{Ll}/u;
  return word.replace(first, (letter) => (hasDotlessI(language) ? upperCase(letter, language) : letter.toUpperCase()));
}
