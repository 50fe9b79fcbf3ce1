import { randomUUID } from 'node:crypto';
import { PANEL_ARGUMENTS } from '../../../protocol/panels';
import { getConcordance, searchPhrases, setPhraseRule, type PhrasesInput } from '../../../protocol/phrases';
import type { Side } from '../../../protocol/units';
import type { Context } from '../../context';
import { rangeOf, toRange } from '../../documents';
import type { Focus } from '../../focus';
import { WebviewHost } from '../../webview/host';

/** No phrase is nearly this long, and a whole file may be selected. */
const LONGEST_QUERY = 2000;

/** The panel of the phrase table and the concordance. */
export function phrases(context: Context): void {
  const { focus } = context;
  const host = new WebviewHost<PhrasesInput>(context, {
    name: 'phrases', title: 'Phrases', kind: 'panel', requests: [searchPhrases, setPhraseRule, getConcordance],
  });
  let search: PhrasesInput['search'];
  const input = (): PhrasesInput => ({ sentence: focus.current?.source.slice(0, LONGEST_QUERY), search });
  host.follow(input);

  const show = async (wanted: { source?: string; target?: string } | { text: string; side?: Side }): Promise<void> => {
    search = { id: randomUUID(), ...wanted };
    host.setInput(input());
    await host.show();
  };

  context.command('showPhrases', async (argument) => {
    await focus.refresh();
    const given = PANEL_ARGUMENTS.showPhrases.safeParse(argument).data;
    const selected = selectedText(focus);
    await show(given?.source || given?.target ? given : selected ? { [selected.side ?? 'source']: selected.text } : {});
  });

  context.command('searchConcordance', async (argument) => {
    await focus.refresh();
    await show(PANEL_ARGUMENTS.searchConcordance.safeParse(argument).data ?? selectedText(focus, 'or word') ?? { text: '' });
  });
}

/** The selection, with its language if the segment tells. */
function selectedText({ editor, file, underCursor }: Focus, fallback?: 'or word'): { text: string; side?: Side } | undefined {
  if (!editor) return undefined;
  const { document, selection } = editor;
  const range = selection.isEmpty && fallback ? document.getWordRangeAtPosition(selection.active) ?? selection : selection;
  const text = document.getText(range).trim().replace(/\s+/g, ' ').slice(0, LONGEST_QUERY);
  if (text === '') return undefined;
  if (underCursor?.kind === 'placed') return { text, side: rangeOf(document, underCursor.line.targetSpan).contains(range) ? 'target' : 'source' };
  if (underCursor?.kind !== 'unit') return { text };
  const side = (['target', 'source'] as const).find((candidate) =>
    file?.[`${candidate}Uri`] === document.uri.toString() && toRange(underCursor.unit[`${candidate}Range`]).contains(range));
  return { text, side };
}
