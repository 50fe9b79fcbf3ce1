import { unnumbered } from '../../engine/completion/carried';
import { locate } from '../../engine/completion/locate';
import { protectedKey } from '../../engine/completion/option-words';
import type { TypedWord } from '../../engine/completion/prefix-aligner';
import { NOT_COPIED } from '../../engine/lattice/lattice';
import { type Wording, wordingOf } from '../../engine/terms/wording';
import { lowerCase } from '../../engine/text/letter-case';
import { hasLineBreak, isWordLike } from '../../engine/text/token';
import type { Language } from '../model/language';
import type { Draft } from './draft';

/** What has been typed of one chunk's translation. */
export interface TypedText {
  readonly chunk: number;
  readonly words: TypedWord[];
  /** The word at the caret, which may or may not be whole; '' after a space or a mark. */
  readonly begun: string;
  /** The white space and tags after the last token. */
  readonly tail: string;
}

const ENDS_SENTENCE = /^[.!?…。！？؟।]/;

/** Reads typed text as the start of the translation of the chunks from `first` up to `end`. */
export function readTyped(typed: string, draft: Draft, first: number, end: number, target: Language): TypedText {
  const wording = wordingOf(typed, target.codec);
  const { tokens, spellings, folded } = wording;
  const tail = typed.slice(tokens.at(-1)?.end ?? 0);
  let whole = tokens.length;
  if (tail === '' && whole > 0) {
    const dangles = /^[-'’]$/.test(spellings[whole - 1]) && whole > 1 && tokens[whole - 2].end === tokens[whole - 1].start;
    if (dangles && !tokens[whole - 2].protected && isWordLike(spellings[whole - 2])) whole -= 2;
    else if (/[\p{L}\p{M}\p{N}'-]$/u.test(spellings[whole - 1]) && !/^[%$]/.test(spellings[whole - 1])) whole--;
  }
  const startsSentence = (at: number): boolean =>
    ENDS_SENTENCE.test(spellings[at - 1] ?? '') || (at > 0 && hasLineBreak(typed.slice(tokens[at - 1].end, tokens[at]?.start)));
  const breaks = new Set([...tokens.keys(), tokens.length].filter(startsSentence));
  const drafts = draft.outputs.slice(first, end).map(({ words }) => words.map(({ form }) => lowerCase(form, target.codec.language)));
  const { chunk, from } = drafts.length > 1 ? locate(folded.slice(0, whole), breaks, drafts) : { chunk: 0, from: 0 };
  const copies = protectedCopies(wording, from, whole, draft.guides[first + chunk].wording);
  const words = copies.map((copy, offset): TypedWord => {
    const { form, protected: masked } = tokens[from + offset];
    const id = copy === NOT_COPIED ? target.vocabulary.id(form) : draft.guides[first + chunk].sentence.copiedIds[copy];
    return { form: masked ? spellings[from + offset] : form, id, copy, key: copy === NOT_COPIED ? folded[from + offset] : protectedKey(copy) };
  });
  return { chunk: first + chunk, words, begun: spellings.slice(whole).join(''), tail };
}

/** The source's protected token that each typed word stands for: by its text, or else as a number written otherwise. */
function protectedCopies(typed: Wording, from: number, end: number, source: Wording): number[] {
  const open = new Set(source.tokens.flatMap((token, position) => (token.protected ? [position] : [])));
  const digits = (text: string): string => (/^[\d.,\s'’]+$/.test(text) ? text.replace(/\D/g, '') : unnumbered(text));
  return typed.spellings.slice(from, end).map((spelling) => {
    const candidates = [...open];
    const copy = candidates.find((position) => source.spellings[position] === spelling) ??
      candidates.find((position) => digits(source.spellings[position]) === digits(spelling)) ?? NOT_COPIED;
    open.delete(copy);
    return copy;
  });
}
