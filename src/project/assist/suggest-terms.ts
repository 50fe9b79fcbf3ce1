import { termCandidates } from '../../engine/terms/candidates';
import { wordingOf } from '../../engine/terms/wording';
import { isMask } from '../../engine/text/codec';
import { isWordLike } from '../../engine/text/token';
import { isMinorWord } from '../model/minor-words';
import type { Translator } from '../translation/translator';
import { joinForms } from './join-forms';

export interface SuggestedTerm {
  readonly source: string;
  readonly target: string;
  /** How often the corpus translates the source so, and what share of the source's uses that is, from 0 to 1. */
  readonly count: number;
  readonly share: number;
}

/** Phrases that the corpus uses often and translates steadily, and that the glossary lacks. Best first. */
export function suggestTerms({ corpus, glossary }: Translator, count = 50): SuggestedTerm[] {
  const namesSomething = (side: 'source' | 'target'): ((word: number) => boolean) => {
    const known: boolean[] = [];
    return (word) => {
      const form = corpus[side].vocabulary.word(word);
      return (known[word] ??= isWordLike(form) && !isMask(form) && !isMinorWord(corpus, side, word));
    };
  };
  const spell = (side: 'source' | 'target', words: Int32Array): string =>
    joinForms(Array.from(words, (word) => corpus[side].vocabulary.word(word)), corpus[side].codec);
  const suggested: SuggestedTerm[] = [];
  for (const candidate of termCandidates(corpus.resources.layers, { source: namesSomething('source'), target: namesSomething('target') })) {
    if (suggested.length >= count) break;
    const [source, target] = [spell('source', candidate.source), spell('target', candidate.target)];
    const listed = glossary.index.find(wordingOf(source, corpus.source.codec)).some(({ start, end }) => end - start === candidate.source.length);
    if (!listed) suggested.push({ source, target, count: candidate.count, share: candidate.share });
  }
  return suggested;
}
