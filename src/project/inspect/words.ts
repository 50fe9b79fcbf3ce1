// How the model's words are searched for and shown.
import { FIRST_WORD, type Vocabulary, wordsById } from '../../engine/corpus/vocabulary';
import type { Span } from '../../engine/text/token';
import { joinForms } from '../assist/join-forms';
import type { Language } from '../model/language';
import type { Translator } from '../translation/translator';

export type Side = 'source' | 'target';

export const otherSide = (side: Side): Side => (side === 'source' ? 'target' : 'source');

/** For each word of a query, the ids that spell it in any case. With `open`, the last may be only their beginning. */
export function matchingWords(translator: Translator, side: Side, query: string, open: boolean): Set<number>[] {
  return translator.corpus[side].codec.tokens(query).map(({ form }, at, all) => {
    const [folded, wanted] = [foldedWords(translator, side), fold(form)];
    const isBeginning = open && at === all.length - 1;
    const ids = new Set<number>();
    for (let id = FIRST_WORD; id < folded.length; id++) if (isBeginning ? folded[id].startsWith(wanted) : folded[id] === wanted) ids.add(id);
    return ids;
  });
}

/** Builds what the first query of either side would wait for: its tokeniser, its truecaser and its folded words. */
export function prepareToSearch(translator: Translator): void {
  for (const side of ['source', 'target'] as const) matchingWords(translator, side, 'a', false);
}

const foldedVocabularies = new WeakMap<Vocabulary, string[]>();

/** Every word in lower case, by id. */
export function foldedWords({ corpus, data }: Translator, side: Side): readonly string[] {
  const { vocabulary } = corpus[side];
  const folded = foldedVocabularies.get(vocabulary) ?? wordsById(data[side].words).map(fold);
  foldedVocabularies.set(vocabulary, folded);
  while (folded.length < vocabulary.size) folded.push(fold(vocabulary.word(folded.length)));
  return folded;
}

/** Few fonts have the brackets of a mask. */
export function phraseText(forms: readonly string[], { codec }: Language): string {
  return joinForms(forms, codec).replaceAll('\u2329', '‹').replaceAll('\u232a', '›');
}

/** The text that some words cover, with one span for each run of neighbours. `positions` must be in order. */
export function spansOfWords(tokens: readonly Span[], positions: readonly number[]): Span[] {
  const spans: Span[] = [];
  positions.filter((position) => position < tokens.length).forEach((position, at) => {
    if (positions[at - 1] === position - 1) spans[spans.length - 1].end = tokens[position].end;
    else spans.push({ start: tokens[position].start, end: tokens[position].end });
  });
  return spans;
}

/** Turkish İ lowers to i and a combining dot, and a Greek word's beginning would get a final sigma. */
const fold = (word: string): string => word.toLowerCase().replaceAll('i\u0307', 'i').replaceAll('ς', 'σ');
