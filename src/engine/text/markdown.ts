import { overwrite, type Span } from './token';

const EMPHASIS = /(?<![^\s([\ufffc])(\*{1,3}|_|~~)(?=[\p{L}\d\ufffc{])[^\n*_~]{1,300}(?<!\s)(\1)(?![\p{L}\d*_~])/gu;
const LINK = /(?<![\w\])])(!?\[)[^[\]\n]{1,300}(\]\([^\s()\ufffc]{1,2000}\))/g;

/** The two delimiters of each Markdown link and emphasis. Code and tags in `text` must be blanked out with U+FFFC. */
export function findMarkdownPairs(text: string): [Span, Span][] {
  // Marks inside a brace placeholder or a link's address are part of it.
  const outsideBraces = text.replace(/(?<=\{)[^{}\n]{1,200}(?=\})/g, (name) => 'x'.repeat(name.length));
  const links = delimiters(outsideBraces, LINK);
  return [...links, ...delimiters(overwrite(outsideBraces, links.flat(), '\ufffc'), EMPHASIS)];
}

function delimiters(text: string, pattern: RegExp): [Span, Span][] {
  return Array.from(text.matchAll(pattern), ({ 0: whole, 1: opener, 2: closer, index: start }) => [
    { start, end: start + opener.length },
    { start: start + whole.length - closer.length, end: start + whole.length },
  ]);
}
