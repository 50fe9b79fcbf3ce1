import type { Span } from '../protocol/messages';

/** The part of vscode.TextDocumentContentChangeEvent that matters here. */
interface Change {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: string;
}

/**
 * Where a span of a document lies after one change event, whose offsets all refer to the text before it.
 * Undefined when a change reached inside the span. Text typed at either edge stays outside.
 */
export function trackSpan({ start, end }: Span, changes: readonly Change[]): Span | undefined {
  let shift = 0;
  for (const { rangeOffset, rangeLength, text } of changes) {
    if (rangeOffset + rangeLength <= start) shift += text.length - rangeLength;
    else if (rangeOffset < end) return undefined;
  }
  return { start: start + shift, end: end + shift };
}

/** Like `trackSpan`, but a change inside the span stretches it. Undefined when one crosses its edge or empties it. */
export function stretchSpan({ start, end }: Span, changes: readonly Change[]): Span | undefined {
  let [shift, growth] = [0, 0];
  for (const { rangeOffset, rangeLength, text } of changes) {
    if (rangeOffset + rangeLength <= start) shift += text.length - rangeLength;
    else if (rangeOffset >= end) continue;
    else if (start <= rangeOffset && rangeOffset + rangeLength <= end) growth += text.length - rangeLength;
    else return undefined;
  }
  return end + growth > start ? { start: start + shift, end: end + shift + growth } : undefined;
}
