/** Scripts that are written without spaces between words, as the inside of a character class. */
export const UNSPACED_SCRIPTS =
  String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ーｰ〆\uff9e-\uff9f`;

const LETTER = String.raw`[[${UNSPACED_SCRIPTS}]&&[\p{L}\p{Nl}]]`;
/** Intl.Segmenter takes time in proportion to the whole string for every word, so it gets short windows. */
const WINDOW = 200;
const RUN = new RegExp(String.raw`${LETTER}[${LETTER}\p{M}\u00ad\u200c-\u200f\u2060]{0,${WINDOW}}`, 'vy');
const WIDE = new RegExp(String.raw`[${UNSPACED_SCRIPTS}\u3001-\u303f・\uff01-\uff65]`, 'u');

let segmenter: Intl.Segmenter | undefined;

/** The ends of the next words in an unspaced script, from `at`. Empty if no such word starts there. */
export function unspacedWordEnds(text: string, at: number): number[] {
  RUN.lastIndex = at;
  const run = RUN.exec(text)?.[0];
  if (!run) return [];
  // The dictionaries go by script. A fixed locale keeps the machine's own out of the result.
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  const ends: number[] = [];
  for (const { index, segment } of segmenter.segment(run)) ends.push(at + index + segment.length);
  // The window may have cut its last words, which the next window sees whole.
  return run.length > WINDOW && ends.length > 1 ? ends.slice(0, Math.max(1, ends.length - 3)) : ends;
}

/** True for words of unspaced scripts and their full-width punctuation. */
export function isUnspaced(form: string): boolean {
  return form.charCodeAt(0) >= 0xe00 && WIDE.test(form);
}
