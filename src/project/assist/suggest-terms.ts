import { type TermCandidate, termCandidates } from '../../engine/terms/candidates';
import { TermIndex } from '../../engine/terms/term-index';
import { wordingOf } from '../../engine/terms/wording';
import { isMask } from '../../engine/text/masks';
import type { TextCodec } from '../../engine/text/codec';
import { isWordLike } from '../../engine/text/token';
import { isUnspaced } from '../../engine/text/unspaced';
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
  // It finds other inflections too, so that a term is listed in one form only.
  const listed = new TermIndex(corpus.source.codec, corpus.target.codec);
  const names = { source: namesSomething('source'), target: namesSomething('target') };
  const looksLikeTerm = ({ source, target }: TermCandidate): number =>
    spellingScore(spell('source', source), corpus.source.codec) * spellingScore(spell('target', target), corpus.target.codec);
  for (const candidate of termCandidates(corpus.resources.layers, names, looksLikeTerm)) {
    if (suggested.length >= count) break;
    const [source, target] = [spell('source', candidate.source), spell('target', candidate.target)];
    const wording = wordingOf(source, corpus.source.codec);
    const isIn = (index: TermIndex): boolean => index.find(wording).some(({ start, end }) => end - start === candidate.source.length);
    if (source === target || isIn(glossary.index) || isIn(listed)) continue;
    listed.add({ kind: 'required', source, target });
    suggested.push({ source, target, count: candidate.count, share: candidate.share });
  }
  return suggested;
}

/** From this many letters on, length says no more. */
const TERM_LENGTH = 6;

/** Words of grammar, such as "not" and "was", are steady too. They are short, and where nouns have capitals they have none. */
function spellingScore(text: string, { language, habits }: TextCodec): number {
  // A phrase with a word in capitals is mostly a usage line: "FILE exists".
  if (/\s/.test(text) && /\p{Lu}{4}/u.test(text)) return 0.1;
  const lacksNoun = language.capitalizesNouns && !habits.tokenized && !/\p{Lu}/u.test(text);
  return Math.min(1, (text.length * (isUnspaced(text) ? 3 : 1)) / TERM_LENGTH) * (lacksNoun ? 0.4 : 1);
}
