import type { Completion } from '../../src/project/assist/completer';

export interface Typing {
  /** Characters typed, and one for each acceptance of a word, a phrase or all. */
  keystrokes: number;
  characters: number;
  /** The words of the reference, and those that were suggested whole before any letter of them was typed. */
  words: number;
  wordsForeseen: number;
}

const NEXT_WORD = /^\s*(?:[\p{L}\p{M}\p{N}_]+|[^\s\p{L}\p{M}\p{N}_]+|$)/u;
const IN_WORD = /^[\p{L}\p{M}\p{N}_]{2}$/u;

/** Types a reference. It accepts all, or else the next phrase or word, whichever is longest and right; or it types a character. */
export function typeReference(reference: string, complete: (typed: string) => Completion, totals: Typing) {
  totals.characters += [...reference].length;
  for (let typed = ''; typed !== reference; totals.keystrokes++) {
    const { text, phraseEnds } = complete(typed);
    const wanted = reference.slice(typed.length);
    const right = [text.length, phraseEnds[0] ?? 0, NEXT_WORD.exec(text)![0].length].filter((length) => wanted.startsWith(text.slice(0, length)));
    typed += wanted.slice(0, Math.max([...wanted][0].length, ...right));
  }
}

/** Asks for a completion at the start of each word of a reference, where words are runs of letters and digits. */
export function foreseeWords(reference: string, complete: (typed: string) => Completion, totals: Typing) {
  for (const { 0: word, index } of reference.matchAll(/(?<![\p{L}\p{M}\p{N}_%])[\p{L}\p{M}\p{N}_]+/gu)) {
    const { text } = complete(reference.slice(0, index));
    totals.words++;
    if (text.startsWith(word) && !IN_WORD.test(text.slice(word.length - 1, word.length + 1))) totals.wordsForeseen++;
  }
}
