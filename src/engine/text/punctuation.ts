/**
 * Mends what phrases do to punctuation when they are cut from different sentences: a bracket or quotation mark
 * without its partner, partners of two styles, a doubled mark, and an ending that the source does not have.
 */
import type { TextCodec } from './codec';
import { isMask, isOrderBound } from './masks';
import { isMismatched, isQuote, quotePartners, usualQuotes, type QuoteHabits } from './quotes';
import { isWordLike } from './token';
import type { TranslatedChunk } from './translated-chunk';
import { isUnspaced } from './unspaced';

interface Word {
  form: string;
  copied: number;
  origins: number[];
  /** Its index in the system's output; -1 if it was added here. */
  index: number;
}

/** The mended chunk, and for each of its words the index that it had in `chunk`, or -1. */
export function mendPunctuation(
  chunk: TranslatedChunk,
  source: TextCodec,
  target: TextCodec,
): [TranslatedChunk, number[]] {
  const forms = chunk.tokens.map((token) => token.form);
  let words = chunk.words
    .map((form, index): Word => ({ form, index, copied: chunk.copied[index], origins: chunk.origins[index] }))
    .filter(({ form, copied }) => copied >= 0 || !readsAsSyntax(form, forms));
  words = mendBrackets(mendQuotes(words, forms, target.habits.quotes), forms);
  words = matchEnding(withoutDoubles(words, forms), forms, source, target);
  const mended = {
    tokens: chunk.tokens,
    words: words.map((word) => word.form),
    copied: words.map((word) => word.copied),
    origins: words.map((word) => word.origins),
  };
  return [mended, words.map((word) => word.index)];
}

/** True for a mask, and for a brace or percent sign that a program would take for a new placeholder. */
function readsAsSyntax(form: string, source: string[]): boolean {
  if (form === '%') return !source.includes(form) && source.some(isOrderBound);
  return isMask(form) || ((form === '{' || form === '}') && !source.includes(form));
}

const OPENING_BRACKETS = '([（「『';
const CLOSING_BRACKETS = ')]）」』';

function isBracket(form: string): boolean {
  return form.length === 1 && (OPENING_BRACKETS + CLOSING_BRACKETS).includes(form);
}

function bracketPartners(forms: readonly string[]): number[] {
  const partners = forms.map(() => -1);
  const open: number[] = [];
  forms.forEach((form, index) => {
    if (!isBracket(form)) return;
    const opener = open[open.length - 1];
    if (OPENING_BRACKETS.includes(form)) open.push(index);
    else if (forms[opener] === OPENING_BRACKETS[CLOSING_BRACKETS.indexOf(form)]) {
      open.pop();
      [partners[opener], partners[index]] = [index, opener];
    }
  });
  return partners;
}

function mendBrackets(words: Word[], source: string[]): Word[] {
  const forms = words.map((word) => word.form);
  const sound = allPaired(forms, isBracket, bracketPartners) && !isEmptied(forms, source, bracketPartners);
  if (sound || !allPaired(source, isBracket, bracketPartners)) return words;
  return enclose(words.filter((word) => !isBracket(word.form)), source, bracketPartners);
}

function mendQuotes(words: Word[], source: string[], habits: QuoteHabits): Word[] {
  const forms = words.map((word) => word.form);
  const partners = quotePartners(forms);
  // As in "the dogs' bowl" or "un po' di".
  const isApostrophe = (index: number): boolean =>
    partners[index] < 0 && /^['’]$/.test(forms[index]) && /(?:[sxz]|^po)$/.test(forms[index - 1] ?? '');
  const marks = [...forms.keys()].filter((index) => isQuote(forms[index]) && !isApostrophe(index));
  const faulty = (index: number): boolean =>
    partners[index] < 0 || (partners[index] > index && isMismatched(forms[index], forms[partners[index]], habits));
  const sound = !marks.some(faulty) && !isEmptied(forms, source, quotePartners);
  if (sound || !allPaired(source, isQuote, quotePartners)) return words;
  return enclose(words.filter((_, index) => !marks.includes(index)), source, quotePartners, usualQuotes(habits));
}

type Pairing = (forms: readonly string[]) => number[];

function allPaired(forms: string[], isMark: (form: string) => boolean, pairing: Pairing): boolean {
  return pairing(forms).every((partner, index) => partner >= 0 || !isMark(forms[index]));
}

/** True if reordering has left a pair with nothing in it. */
function isEmptied(forms: string[], source: string[], pairing: Pairing): boolean {
  const hasEmptyPair = (list: string[]): boolean => pairing(list).some((partner, index) => partner === index + 1);
  return hasEmptyPair(forms) && !hasEmptyPair(source);
}

/** Sets each of the source's pairs afresh around the translation of what it held: as `style`, or else as it was. */
function enclose(words: Word[], source: string[], pairing: Pairing, style?: string): Word[] {
  const enclosed = [...words];
  pairing(source).forEach((end, start) => {
    if (end < start) return;
    const isInside = (word: Word): boolean => word.origins.some((token) => token > start && token < end);
    const [first, last] = [enclosed.findIndex(isInside), enclosed.findLastIndex(isInside)];
    // Words that were scattered across another pair go unmarked.
    if (first < 0 || enclosed.slice(first, last).some((word) => word.index < 0)) return;
    enclosed.splice(last + 1, 0, added(style?.[1] ?? source[end], end));
    enclosed.splice(first, 0, added(style?.[0] ?? source[start], start));
  });
  return enclosed;
}

function added(form: string, origin: number): Word {
  return { form, copied: -1, origins: [origin], index: -1 };
}

function withoutDoubles(words: Word[], source: string[]): Word[] {
  const doubles = (form: string, previous = ''): boolean =>
    /^[,;:.]$/.test(form) && (previous === form || (form === '.' && isWordLike(previous) && previous.endsWith('.')));
  if (source.some((form, index) => doubles(form, source[index - 1]))) return words;
  return words.filter((word, index) => !doubles(word.form, words[index - 1]?.form));
}

/** A language, or a transcript, in which fewer segments than this end in a stop says nothing by leaving it out. */
const USES_STOPS = 0.05;

function matchEnding(words: Word[], source: string[], sourceCodec: TextCodec, targetCodec: TextCodec): Word[] {
  const last = words.at(-1);
  const ending = source[source.length - 1];
  if (!last || words.length === 1) return words;
  if (isWordLike(ending)) {
    const extra = /^[.:,。]$/.test(last.form) && !ending.endsWith('.') && sourceCodec.habits.finalStops > USES_STOPS;
    return extra ? words.slice(0, -1) : words;
  }
  const lost = /^(?:[.:!?…]|\.\.\.)$/.test(ending) && /[\p{L}\d\u232a]$/u.test(last.form);
  if (!lost) return words;
  const strayed = words.find((word) => word.form === ending && word.origins.includes(source.length - 1));
  if (strayed) return [...words.filter((word) => word !== strayed), strayed];
  const wanted = targetCodec.habits.finalStops > USES_STOPS && !isUnspaced(last.form);
  return wanted ? [...words, added(ending, source.length - 1)] : words;
}
