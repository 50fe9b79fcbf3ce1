import { findAccelerators, type Accelerator } from './accelerators';
import { findIcuSyntax } from './icu';
import type { Language } from './languages';
import { findMarkup, type Tag } from './markup';
import { MASKS } from './masks';
import { enclosingMask, protectedAt } from './protection';
import { hasLineBreak, inOrder, isWordLike, overwrite, spansIn, type ScannedToken, type Span } from './token';
import type { UsualSpelling } from './truecasing';
import { unspacedWordEnds } from './unspaced';
import { abbreviationEnd, APOSTROPHE, suffixEnd, symbolEnd, wordEnd } from './words';

/** A text taken apart. Every character is in a token, a tag, an accelerator, ICU syntax or white space. */
export interface Scan {
  tokens: ScannedToken[];
  tags: Tag[];
  accelerators: Accelerator[];
  icuArguments: string[];
}

/** A span that is known before words are looked for. With a mask it is one token; without, it is skipped. */
interface Hole extends Span {
  mask?: string;
  barrier?: boolean;
}

const MAY_HAVE_STRUCTURE = /[<{&_*~\]]/;
const SOFT_HYPHEN = '\u00ad';
const SPLIT_WORD = /\p{LC}(?<=(?:^|[\s("„“«¿¡])\u00ad{0,200}.)\p{LC}{0,40}(?:\u00ad{1,200}\p{Ll}{1,40}){1,4}/gu;

/** Tokenises text as written. Forms are not yet truecased. With `usual`, known words are found despite marks in them. */
export function scan(text: string, language: Language, usual?: UsualSpelling): Scan {
  if (!MAY_HAVE_STRUCTURE.test(text)) {
    return { tokens: new Scanner(language).read(text, []), tags: [], accelerators: [], icuArguments: [] };
  }
  const { tags, code } = findMarkup(text);
  const withoutMarkup = overwrite(text, inOrder([...tags, ...code]), '\ufffc');
  const icu = findIcuSyntax(withoutMarkup);
  const inWords = new Set(usual && tags.length > 0 ? tagsInsideWords(text, tags, usual) : []);
  const holes = inOrder<Hole>([
    ...tags.filter((tag) => !inWords.has(tag)),
    ...code.map((span) => ({ ...span, mask: enclosingMask(text.slice(span.start, span.end), span.mask) })),
    ...icu.syntax.map((span) => ({ ...span, barrier: true })),
    ...icu.counts.map((span) => ({ ...span, mask: MASKS.namedNumber })),
  ]);
  let accelerators = findAccelerators(overwrite(withoutMarkup, holes, '\ufffc'), usual);
  if (accelerators.length > 0) {
    accelerators = outsideProtectedText(text, accelerators, new Scanner(language).read(text, holes));
  }
  // Whatever lies inside a word reads as soft hyphens: the word stays whole, and its form drops them.
  const hidden = inOrder<Span>([...inWords, ...accelerators.filter(({ position }) => position === 'inside')]);
  const readable = overwrite(text, hidden, SOFT_HYPHEN);
  const skipped = inOrder<Hole>([...holes, ...accelerators.filter(({ position }) => position !== 'inside')]);
  return { tokens: new Scanner(language).read(readable, skipped), tags, accelerators, icuArguments: icu.names };
}

/** Splits on white space alone. */
export function scanTokenized(text: string): Scan {
  const tokens: ScannedToken[] = [];
  let previousEnd = 0;
  for (const { 0: word, index: start } of text.matchAll(/\S+/g)) {
    const form = NOT_PLAIN.test(word) ? word.toWellFormed().normalize() : word;
    const gap = text.slice(previousEnd, start);
    previousEnd = start + word.length;
    tokens.push({ form, start, end: previousEnd, protected: false, spelling: form, gap, afterBarrier: false });
  }
  return { tokens, tags: [], accelerators: [], icuArguments: [] };
}

/** Word processors leave tags in the middle of words. Only a word that the corpus has is put together again. */
function tagsInsideWords(text: string, tags: Tag[], usual: UsualSpelling): Tag[] {
  const inline = tags.filter((tag) => !tag.barrier);
  const tagsIn = spansIn(inline);
  return [...overwrite(text, inline, SOFT_HYPHEN).matchAll(SPLIT_WORD)]
    .filter(([word]) => usual(word.replaceAll(SOFT_HYPHEN, '').normalize()) !== undefined)
    .flatMap(({ 0: word, index: start }) => tagsIn({ start, end: start + word.length }));
}

/** A mark may begin an identifier or be its only underscore, but may not lie within code or a placeholder. */
function outsideProtectedText(text: string, accelerators: Accelerator[], tokens: ScannedToken[]): Accelerator[] {
  let next = 0;
  return accelerators.filter(({ start }) => {
    while (tokens[next].end <= start) next++;
    const token = tokens[next];
    return !token.protected || /^[\p{L}\p{M}\d_]+$/u.test(text.slice(token.start, token.end));
  });
}

/** Characters that normalising may change. */
const NOT_PLAIN = /[^ -%'-¬®-ſ]/;
const APOSTROPHES = new RegExp(APOSTROPHE, 'g');
const SPACE = /[\s\u0085\u200b]+/y;
/** After one of these, a word may turn out to be an address or an identifier. */
const CONTINUES_AS_CODE = /[_@(/+-]|[.:]\S/y;

class Scanner {
  private readonly tokens: ScannedToken[] = [];
  private gap = '';
  private afterBarrier = false;
  /** The stretch between two holes that is being read, and its offset in the whole text. */
  private text = '';
  private offset = 0;

  constructor(private readonly language: Language) {}

  read(text: string, holes: Hole[]): ScannedToken[] {
    let at = 0;
    for (const { start, end, mask, barrier } of holes) {
      this.readStretch(text.slice(at, start), at);
      if (mask) this.add(start - this.offset, end - this.offset, mask, true);
      if (barrier) this.afterBarrier = true;
      at = end;
    }
    this.readStretch(text.slice(at), at);
    return this.tokens;
  }

  private readStretch(text: string, offset: number): void {
    this.text = text;
    this.offset = offset;
    for (let at = 0; at < text.length; ) {
      const plainEnd = this.readPlainWord(at);
      at = plainEnd > at ? plainEnd : this.readAnything(at);
    }
  }

  /** The common case without regular expressions: Latin-1 letters, then a space or the end of a clause. */
  private readPlainWord(start: number): number {
    const { text } = this;
    let end = start;
    while (end < text.length && isLatinLetter(text.charCodeAt(end))) end++;
    if (end === start) return start;
    const next = end < text.length ? text[end] : '';
    if (next !== ' ' && next !== '' && next !== ',') {
      if (next !== '.' || (end + 1 < text.length && text[end + 1] !== ' ')) return start;
      end = abbreviationEnd(text, start, end, this.language);
    }
    this.add(start, end, text.slice(start, end), false);
    if (next !== ' ' || !isLatinLetter(text.charCodeAt(end + 1))) return end;
    this.gap = ' ';
    return end + 1;
  }

  private readAnything(at: number): number {
    const { text, language } = this;
    SPACE.lastIndex = at;
    if (SPACE.test(text)) {
      this.addGap(text.slice(at, SPACE.lastIndex));
      return SPACE.lastIndex;
    }
    if (text.charCodeAt(at) >= 0xe00) {
      const ends = unspacedWordEnds(text, at);
      if (ends.length > 0) return ends.reduce((start, end) => this.addText(start, end), at);
    }
    let end = wordEnd(text, at, language);
    CONTINUES_AS_CODE.lastIndex = end;
    if (end === at || /\p{Nd}/u.test(text[at]) || CONTINUES_AS_CODE.test(text)) {
      const found = protectedAt(text, at);
      if (found) return this.add(at, found.end, found.mask, true);
    }
    if (end === at && this.takesSuffix(at)) end = suffixEnd(text, at, language);
    return this.addText(at, end > at ? end : symbolEnd(text, at));
  }

  private takesSuffix(at: number): boolean {
    const previous = this.tokens.at(-1);
    if (!previous) return false;
    // "input and -output" has a suffix on its own; "- Hello" without its space does not.
    if (this.text[at] === '-') return this.gap === '' || (this.gap === ' ' && /\p{Ll}/u.test(this.text[at + 1] ?? ''));
    return this.gap === '' && isWordLike(previous.form) && !previous.form.endsWith("'");
  }

  /** The spaces on the two sides of a tag count as one, but no line break is lost. */
  private addGap(space: string): void {
    if (hasLineBreak(this.gap) && hasLineBreak(space)) this.gap += space;
    else if (hasLineBreak(space) || (!hasLineBreak(this.gap) && space.length > this.gap.length)) this.gap = space;
  }

  private addText(start: number, end: number): number {
    let form = this.text.slice(start, end);
    if (NOT_PLAIN.test(form)) {
      if (isWordLike(form)) form = form.replace(/[\u00ad\u2060\u200e\u200f]/g, '').replace(APOSTROPHES, "'");
      form = form.toWellFormed().normalize();
    }
    return this.add(start, end, form, false);
  }

  private add(start: number, end: number, form: string, isProtected: boolean): number {
    const { offset, gap, afterBarrier } = this;
    this.tokens.push({
      form, start: offset + start, end: offset + end, protected: isProtected, spelling: form, gap, afterBarrier,
    });
    this.gap = '';
    this.afterBarrier = false;
    return end;
  }
}

function isLatinLetter(code: number): boolean {
  const lower = code | 0x20;
  return (lower >= 0x61 && lower <= 0x7a) || (code >= 0xc0 && code <= 0x17f && code !== 0xd7 && code !== 0xf7);
}
