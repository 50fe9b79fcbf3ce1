import type { Span } from './token';

/** The parts of ICU plural and select arguments that are not to be translated. */
export interface IcuSyntax {
  /** All that lies around and between the bodies, with their braces. */
  syntax: Span[];
  /** Each "#" that stands for a plural's number. */
  counts: Span[];
  /** Each argument as "{name, type}". */
  names: string[];
}

const HEADER = /\{\s*([\p{L}\p{M}\d_.]+)\s*,\s*(plural|selectordinal|select)\s*,(?:\s*offset: ?\d+)?/gu;
const SELECTOR = /\s*(?:=[\d.]+|[\p{L}\p{M}\d_-]+)\s*\{/uy;
const END = /\s*\}/y;

/** An argument that is not well formed is left as text. */
export function findIcuSyntax(text: string): IcuSyntax {
  const found: IcuSyntax = { syntax: [], counts: [], names: [] };
  if (!text.includes('{')) return found;
  let closers: Map<number, number> | undefined;
  let pluralEnd = 0;
  for (const header of text.matchAll(HEADER)) {
    closers ??= matchBraces(text);
    const syntax = argumentSyntax(text, header.index, header.index + header[0].length, closers);
    if (syntax.length === 0) continue;
    for (const span of syntax) found.syntax.push(span);
    found.names.push(`{${header[1]}, ${header[2]}}`);
    if (header[2] === 'select' || header.index < pluralEnd) continue;
    pluralEnd = syntax[syntax.length - 1].end;
    // A "#" inside a simple argument, as in {n, number, #.0}, is part of that placeholder.
    for (const match of text.slice(header.index, pluralEnd).matchAll(/\{\w+, *number[^{}]*\}|&#|'#'|#/g)) {
      if (match[0] === '#') found.counts.push({ start: header.index + match.index, end: header.index + match.index + 1 });
    }
  }
  return found;
}

/** From the offset of each opening brace to that of its closing one. Quoted braces are text. */
function matchBraces(text: string): Map<number, number> {
  const closers = new Map<number, number>();
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/'[{}]'|[{}]/g)) {
    if (brace === '{') open.push(index);
    else if (brace === '}') closers.set(open.pop() ?? -1, index);
  }
  return closers;
}

function argumentSyntax(text: string, start: number, headerEnd: number, closers: Map<number, number>): Span[] {
  const syntax: Span[] = [];
  let at = headerEnd;
  for (SELECTOR.lastIndex = at; SELECTOR.test(text); SELECTOR.lastIndex = at) {
    const bodyEnd = closers.get(SELECTOR.lastIndex - 1);
    if (bodyEnd === undefined) return [];
    syntax.push({ start, end: SELECTOR.lastIndex });
    start = bodyEnd;
    at = bodyEnd + 1;
  }
  END.lastIndex = at;
  if (syntax.length === 0 || !END.test(text)) return [];
  syntax.push({ start, end: END.lastIndex });
  return syntax;
}
