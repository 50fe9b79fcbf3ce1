import type { TextCodec } from './codec';
import { capitalize, shapeOf, upperCase } from './letter-case';
import { isWordLike, type ScannedToken } from './token';
import type { TranslatedChunk } from './translated-chunk';
import { forcedCapitals, styleOf } from './truecasing';

const ENGLISH_MINOR_WORDS = new Set('a an the and but or nor of to in on at by for from with as into'.split(' '));

/** The output words with the capitals that truecasing took from the source. Copied words are not touched. */
export function recase(chunk: TranslatedChunk, continuesSentence: boolean, source: TextCodec, target: TextCodec): string[] {
  const { tokens, copied, origins } = chunk;
  const { language } = target;
  const words = [...chunk.words];
  const change = (index: number, how: typeof capitalize): void => {
    if (copied[index] < 0) words[index] = how(words[index], language);
  };
  const lowered = tokens.map(({ form, spelling }) => form !== spelling && shapeOf(spelling) !== 'lower');
  const style = styleOf(tokens, 0, tokens.length);
  const forced = new Set(forcedCapitals(tokens));
  const firstWord = tokens.findIndex((token) => isWordLike(token.form));
  const shouts = style === 'upper' && lowered.includes(true);
  // English is the one language that sets titles in capitals.
  const titled = style === 'title' && language.code === 'en' && lowered.lastIndexOf(true) > firstWord;

  words.forEach((word, index) => {
    const shapes = origins[index].filter((token) => lowered[token]).map((token) => shapeOf(tokens[token].spelling));
    const named = origins[index].some((token) => lowered[token] && !forced.has(token)) && !source.language.capitalizesNouns;
    if (shouts || shapes.includes('upper')) change(index, upperCase);
    else if ((titled || named) && !ENGLISH_MINOR_WORDS.has(word)) change(index, capitalize);
  });

  const sourceStarts = clauseStarts(tokens.map((token) => token.form));
  clauseStarts(chunk.words).forEach((index, clause) => {
    const token: ScannedToken | undefined = tokens[sourceStarts[clause]];
    const opensSentence = clause === 0 && !continuesSentence;
    const capital = opensSentence ? startsWithCapital(token, source, target) : lowered[sourceStarts[clause]];
    if (capital && index >= 0) change(index, capitalize);
  });
  return words;
}

/** The first word of the chunk, and the first after each colon or full stop; -1 for a clause that has none. */
function clauseStarts(forms: string[]): number[] {
  const starts = [-1];
  forms.forEach((form, index) => {
    if (/^[:：.!?]$/.test(form)) starts.push(-1);
    else if (starts[starts.length - 1] < 0 && isWordLike(form)) starts[starts.length - 1] = index;
  });
  return starts;
}

/** The source decides if it can; if it has no case to show, the target's corpus does. */
function startsWithCapital(first: ScannedToken | undefined, source: TextCodec, target: TextCodec): boolean {
  const shape = first && !first.protected ? shapeOf(first.spelling) : 'caseless';
  if (shape === 'capitalized') return true;
  if (shape === 'lower') return source.habits.capitalStarts < 0.05 && target.habits.capitalStarts > 0.8;
  return target.habits.capitalStarts > 0.5;
}
