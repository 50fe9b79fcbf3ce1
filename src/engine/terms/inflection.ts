// Plain inflection, told by endings alone. Words are given in lower case.
import { isUnspaced } from '../text/unspaced';

/** Shorter stems are shared by unrelated words. */
const SHORTEST_STEM = 3;
/** A shorter term inside a longer word is mostly chance. */
const SHORTEST_COMPOUND_PART = 4;

const GERMANIC = /^(?:e?[nrsmt]?|e[nr][ns]|[ae]rna|ene|or|ar|na|a|'s)$/;
const ROMANCE = /^(?:[aeio]?[sx]?|[nlt]es?|h[ei])$/;
const ENDINGS = new Map([
  ...['de', 'nl', 'sv', 'da', 'nb', 'nn', 'no'].map((code): [string, RegExp] => [code, GERMANIC]),
  ...['es', 'fr', 'it', 'pt', 'ca', 'gl'].map((code): [string, RegExp] => [code, ROMANCE]),
]);
const ANY_ENDING = /^\p{L}[\p{L}\p{M}]{0,2}$|^$/u;
const COMPOUNDING = new Set(['de', 'nl', 'sv', 'da', 'nb', 'nn', 'no', 'is', 'fi', 'et', 'hu', 'ko']);

/** Whether `word` is `base` or an inflected form of it. `code` is the language's primary subtag. */
export function isFormOf(word: string, base: string, code: string): boolean {
  if (word === base) return true;
  if (base.length < SHORTEST_STEM || isUnspaced(base)) return false;
  if (code === 'en') return isEnglishFormOf(word, base);
  if (withoutAccents(word.charAt(0)) !== withoutAccents(base[0])) return false;
  const [plainWord, plainBase] = [withoutAccents(word), withoutAccents(base)];
  const endings = ENDINGS.get(code) ?? ANY_ENDING;
  const stem = plainBase.replace(endings === GERMANIC ? /(?:e[nrs]?|a)$/ : /[aeiouyаеиоыьяй]{1,2}$/, '');
  return [plainBase, stem].some((start) =>
    start.length >= SHORTEST_STEM && plainWord.length >= base.length - 1 && plainWord.startsWith(start) && endings.test(plainWord.slice(start.length)));
}

/** Whether `word` is a compound with `base` in it: joined by a hyphen, or solid where the language does that. */
export function isCompoundOf(word: string, base: string, code: string): boolean {
  if (word.length <= base.length) return false;
  if (COMPOUNDING.has(code) && base.length >= SHORTEST_COMPOUND_PART && word.includes(base)) return true;
  return /[-']/.test(word) && word.split(/[-']/).some((part) => isFormOf(part, base, code));
}

/** What a word shares with its inflected forms, to index by. An ending may change the last letter: "try", "tries"; "use", "using". */
export function stemKey(word: string): string {
  return withoutAccents(word.slice(0, SHORTEST_STEM)).replace(/[ey]$/, 'i');
}

function isEnglishFormOf(word: string, base: string): boolean {
  if (word.startsWith(base)) {
    const ending = word.slice(base.length);
    return /^(?:'?s|ed|ing)$/.test(ending) || (ending === 'es' && /(?:[sxzo]|[cs]h)$/.test(base)) ||
      (ending === 'd' && base.endsWith('e')) || (ending[0] === base.at(-1) && /^.(?:ed|ing)$/.test(ending));
  }
  const ending = word.startsWith(base.slice(0, -1)) ? word.slice(base.length - 1) : '';
  return base.endsWith('y') ? ending === 'ies' || ending === 'ied' : /[^eoy]e$/.test(base) && ending === 'ing';
}

function withoutAccents(word: string): string {
  return /[À-ſ]/.test(word) ? word.normalize('NFD').replace(/[\u0300-\u036f]/g, '') : word;
}
