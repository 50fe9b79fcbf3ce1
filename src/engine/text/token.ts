/** Offsets in UTF-16 units; `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Its span indexes the original string, however that was composed. */
export interface Token extends Span {
  /** What the vocabulary holds: NFC and truecased, or a class mask for a protected token. */
  form: string;
  protected: boolean;
}

/** A token with what the rest of this folder needs to know about its surroundings. */
export interface ScannedToken extends Token {
  /** The form before truecasing. */
  spelling: string;
  /** The white space since the previous token, tags aside. */
  gap: string;
  /** Structure that no word may cross comes just before it: ICU syntax or a block tag. */
  afterBarrier: boolean;
}

const WORD_CHARACTER = /[\p{L}\p{N}]/u;
const LINE_BREAK = /[\n\r\v\f\u0085\u2028\u2029]/;

/** True for words and masks, false for punctuation and symbols. */
export function isWordLike(form: string): boolean {
  const lower = form.charCodeAt(0) | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || form[0] === '\u2329' || WORD_CHARACTER.test(form);
}

export function hasLineBreak(gap: string): boolean {
  return gap !== ' ' && gap !== '' && LINE_BREAK.test(gap);
}

/** White space that lays text out, as opposed to the one space between two words. */
export function isLayout(gap: string): boolean {
  return gap.length > 1 || gap === '\t' || hasLineBreak(gap);
}

export function inOrder<T extends Span>(spans: T[]): T[] {
  return spans.sort((a, b) => a.start - b.start);
}

/** Blanks out spans, which must be in order, and keeps every offset. */
export function overwrite(text: string, spans: Span[], filler: string): string {
  let result = '';
  for (const { start, end } of spans) result += text.slice(result.length, start) + filler.repeat(end - start);
  return result + text.slice(result.length);
}

/** Gives the items within each span that it is asked for. Items and spans must both come in order. */
export function spansIn<T extends Span>(items: T[]): (span: Span) => T[] {
  let next = 0;
  return ({ start, end }) => {
    while (next < items.length && items[next].start < start) next++;
    const first = next;
    while (next < items.length && items[next].start < end) next++;
    return items.slice(first, next);
  };
}
