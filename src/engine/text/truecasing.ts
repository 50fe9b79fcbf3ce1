import { eachString, packStrings, type PackedStrings } from '../corpus/strings';
import type { Language } from './languages';
import { lowerCase, shapeOf } from './letter-case';
import { isLayout, isWordLike, type ScannedToken } from './token';

/** How the corpus usually spells a word, if it has it. */
export type UsualSpelling = (word: string) => string | undefined;

const MIN_KEYWORDS = 50;

/** Gives a word the case that the corpus gives it where nothing forces a capital. */
export class Truecaser {
  private readonly attested = new Set<string>();
  private readonly usual = new Map<string, string>();
  /** The corpus sets keywords in capitals, as SQL does, so a new word in capitals is probably one too. */
  private readonly hasKeywords: boolean;

  /** `spellings` comes from learnSpellings. */
  constructor(spellings: PackedStrings, private readonly language: Language) {
    for (const spelling of eachString(spellings)) {
      const key = lowerCase(spelling, language);
      if (this.usual.has(key)) this.attested.add(spelling);
      else this.usual.set(key, spelling);
    }
    this.hasKeywords = [...this.attested].filter((spelling) => shapeOf(spelling) === 'upper').length >= MIN_KEYWORDS;
  }

  /** A spelling that is `forced` (see forcedCapitals), or that the corpus never has, gives way to the usual one. */
  form(spelling: string, forced: boolean): string {
    if (!forced && this.attested.has(spelling)) return spelling;
    const usual = this.usualSpelling(spelling) ?? spelling;
    if (usual === spelling || (!forced && this.hasKeywords && shapeOf(spelling) === 'upper')) return spelling;
    // A word that the corpus has only in capitals is an acronym: "ps" is not "PS".
    return shapeOf(usual) === 'upper' ? spelling : usual;
  }

  usualSpelling(word: string): string | undefined {
    return this.usual.get(lowerCase(word, this.language));
  }
}

/** The spellings worth keeping, the usual one of each word first. `counts` are of occurrences that were not forced. */
export function learnSpellings(spellings: string[], counts: ArrayLike<number>, language: Language): PackedStrings {
  const shapes = spellings.map(shapeOf);
  const cased = [...shapes.keys()].filter((index) => shapes[index] !== 'caseless');
  const inCapitals = (index: number): number => Number(shapes[index] === 'upper');
  const kept: string[] = [];
  const seen = new Set<string>();
  for (const index of cased.sort((a, b) => inCapitals(a) - inCapitals(b) || counts[b] - counts[a])) {
    const spelling = spellings[index];
    const key = lowerCase(spelling, language);
    if (counts[index] > 0) kept.push(spelling);
    else if (!seen.has(key)) kept.push(language.capitalizesNouns ? spelling : key.normalize());
    seen.add(key);
  }
  return packStrings(kept);
}

/** How a run of tokens is set: in capitals, as a title with a capital on each main word, or as prose. */
type Style = 'upper' | 'title' | 'prose';

const ENDS_CLAUSE = /^[.!?:…。！？：؟।]/;

/** The indices of the tokens whose capitals say nothing about the word: they start a sentence, or all words have them. */
export function forcedCapitals(tokens: ScannedToken[]): number[] {
  const forced: number[] = [];
  let start = 0;
  for (let end = 1; end <= tokens.length; end++) {
    if (end < tokens.length && !startsClause(tokens, end)) continue;
    const style = styleOf(tokens, start, end);
    for (let i = start; i < end; i++) {
      if (!isWordLike(tokens[i].spelling)) continue;
      if (!tokens[i].protected && (style === 'upper' || shapeOf(tokens[i].spelling) === 'capitalized')) forced.push(i);
      if (style === 'prose') break;
    }
    start = end;
  }
  return forced;
}

function startsClause(tokens: ScannedToken[], index: number): boolean {
  const previous = tokens[index - 1].spelling;
  return tokens[index].afterBarrier || isLayout(tokens[index].gap) || (previous.length <= 3 && ENDS_CLAUSE.test(previous));
}

/** A title may leave words of up to this many letters in lower case. */
const MINOR_WORD_LENGTH = 3;

export function styleOf(tokens: ScannedToken[], start: number, end: number): Style {
  const counts = { caseless: 0, lower: 0, capitalized: 0, upper: 0, mixed: 0 };
  let longCapitalized = 0;
  for (let i = start; i < end; i++) {
    const { spelling } = tokens[i];
    if (tokens[i].protected) continue;
    const shape = shapeOf(spelling);
    const minor = spelling.length <= MINOR_WORD_LENGTH && counts.capitalized + counts.upper > 0;
    if (shape === 'lower' && !minor) return 'prose';
    if (shape === 'capitalized' && spelling.length > 1) longCapitalized++;
    counts[shape]++;
  }
  if (counts.lower + counts.mixed + longCapitalized === 0) return counts.upper > 1 ? 'upper' : 'prose';
  return counts.capitalized > 1 && counts.capitalized >= counts.lower ? 'title' : 'prose';
}
