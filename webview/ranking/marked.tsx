import type { ComponentChild, VNode } from 'preact';
import type { Span } from '../../src/protocol/messages';

/** A user's text with some spans, which are in order, marked. An empty span shows as a caret. */
export function Marked({ text, spans, class: extra = '' }: { text: string; spans: readonly Span[]; class?: string }): VNode {
  const pieces: ComponentChild[] = [];
  let copied = 0;
  for (const { start, end } of spans) {
    if (start < copied) continue;
    pieces.push(text.slice(copied, start), end > start ? <mark>{text.slice(start, end)}</mark> : <mark class="gap" title="Words are left out here" />);
    copied = end;
  }
  return <span class={`text marked ${extra}`} dir="auto">{pieces}{text.slice(copied)}</span>;
}
