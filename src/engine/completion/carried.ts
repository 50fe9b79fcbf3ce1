import type { Scan } from '../text/scanner';
import type { Span } from '../text/token';

/** Puts `text` in the place of a span. */
export interface Splice extends Span {
  readonly text: string;
}

/** The tags and placeholders of a source, which its translation must have just as often. */
export class Carried {
  private readonly items: string[];
  private readonly pattern: RegExp | undefined;

  /** `draft` is a translation that has them all, in a likely order. */
  constructor(source: string, { tokens, tags }: Scan, draft: string) {
    const texts = [...tags, ...tokens.filter((token) => token.protected)].map(({ start, end }) => source.slice(start, end));
    // A translation may number the conversions that its source leaves bare.
    const patterns = [...new Set(texts.filter((text) => /^[%{$<`]./s.test(text)).map(unnumbered))].sort((a, b) => b.length - a.length)
      .map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/^%(?!%)/, () => String.raw`%(?:\d+\$)?`));
    this.pattern = patterns.length > 0 ? new RegExp(patterns.join('|'), 'g') : undefined;
    this.items = this.find(draft).map(({ text }) => text);
  }

  /** The text with each item overwritten by spaces. */
  blanked(text: string): string {
    return this.pattern ? text.replace(this.pattern, (item) => ' '.repeat(item.length)) : text;
  }

  /** The rest of an item that is half typed, or ''. */
  restOfBegun(typed: string): string {
    const text = this.blanked(typed);
    for (const item of this.without(this.find(typed))) {
      for (let length = item.length - 1; length > 0; length--) if (text.endsWith(item.slice(0, length))) return item.slice(length);
    }
    return '';
  }

  /** What makes `rest`, after `typed`, repeat no item and lose none. Lost ones go in at `at`. In order. */
  mend(typed: string, rest: string, at: number): Splice[] {
    const pending = this.without(this.find(typed));
    const splices: Splice[] = [];
    // The last of equal items are kept, since the search has left those where they belong.
    for (const found of this.find(rest).reverse()) {
      const index = pending.findLastIndex((item) => unnumbered(item) === unnumbered(found.text));
      const spaced = found.text[0] !== '<' && rest[found.start - 1] === ' ';
      if (index >= 0) pending.splice(index, 1);
      else splices.unshift({ start: found.start - Number(spaced), end: found.end, text: '' });
    }
    if (pending.length === 0) return splices;
    const text = pending.map((item) => (item[0] === '<' ? item : ` ${item}`)).join('');
    const opens = /^<[^/]/.test(pending[pending.length - 1]) && rest[at] === ' ' && !splices.some(({ start }) => start === at);
    return [{ start: at + Number(opens), end: at + Number(opens), text }, ...splices].sort((a, b) => a.start - b.start);
  }

  private find(text: string): Splice[] {
    return this.pattern ? Array.from(text.matchAll(this.pattern), ({ 0: item, index }) => ({ start: index, end: index + item.length, text: item })) : [];
  }

  private without(found: readonly Splice[]): string[] {
    const left = [...this.items];
    for (const { text } of found) {
      const index = left.findIndex((item) => unnumbered(item) === unnumbered(text));
      if (index >= 0) left.splice(index, 1);
    }
    return left;
  }
}

export function unnumbered(placeholder: string): string {
  return placeholder.replace(/^%\d+\$/, '%');
}
