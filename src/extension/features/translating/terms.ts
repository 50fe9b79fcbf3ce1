import * as vscode from 'vscode';
import { changeTerms, listTermCandidates, proposeTerm, type GlossaryTerm } from '../../../protocol/loop';
import type { Context } from '../../context';
import { cursorAt } from '../../documents';
import { counted, plain, showMessage, withProgress } from '../../messages';

interface TermItem extends vscode.QuickPickItem {
  term: GlossaryTerm;
}

export function terms(context: Context): void {
  const { server, pairs, focus, command } = context;
  const currentPair = async (): Promise<string> => focus.file?.pair ?? (await pairs.require()).id;

  command('addTerm', async () => {
    const pair = await currentPair();
    const { text, ...place } = selectedText() ?? { text: await vscode.window.showInputBox({ title: 'Add Term', prompt: 'The term in the source language' }) };
    if (!text?.trim()) return;
    const { side, proposals } = await server.request(proposeTerm, { pair, text: text.trim(), ...place });
    const term = await askForTerm(text.trim(), side, proposals);
    if (term) await add(context, pair, [term], describe(term));
  });

  command('suggestTerms', async () => {
    const pair = await currentPair();
    const candidates = await withProgress({ title: 'Looking for terms', location: vscode.ProgressLocation.Window }, (signal) =>
      server.request(listTermCandidates, { pair }, { signal }));
    if (candidates.length === 0) return void showMessage('info', 'The corpus has no frequent, steadily translated term that the glossary lacks.');
    const items = candidates.map(({ source, target, count, share }): TermItem => ({
      label: plain(`${source} → ${target}`),
      description: `${counted(count, 'time')}, ${Math.round(100 * share)}% of its uses`,
      term: { kind: 'required', source, target },
    }));
    const chosen = await vscode.window.showQuickPick(items, { title: 'Suggest Terms', placeHolder: 'Tick the terms to add to the glossary', canPickMany: true });
    if (chosen?.length) await add(context, pair, chosen.map(({ term }) => term), `${counted(chosen.length, 'term')} added`);
  });
}

async function add({ server }: Context, pair: string, added: GlossaryTerm[], summary: string): Promise<void> {
  await server.request(changeTerms, { pair, change: 'add', terms: added });
  void showMessage('info', `Glossary: ${summary}.`, { Remove: () => server.request(changeTerms, { pair, change: 'remove', terms: added }) });
}

/** The selection, or else the word at the cursor. */
function selectedText(): { text: string; uri: string; range: Record<'start' | 'end', { line: number; character: number }> } | undefined {
  const { document, selection } = vscode.window.activeTextEditor ?? {};
  const range = selection?.isEmpty ? document?.getWordRangeAtPosition(selection.active) : selection;
  if (!document || !range) return undefined;
  const [start, end] = [range.start, range.end].map((position) => cursorAt(document, position).position);
  return { text: document.getText(range).replace(/\s+/g, ' '), uri: document.uri.toString(), range: { start, end } };
}

/** One box: what is typed in it is the other half of the term, and the rows are what can be done with the two. */
function askForTerm(text: string, side: 'source' | 'target', proposals: string[]): Promise<GlossaryTerm | undefined> {
  const pick = vscode.window.createQuickPick<TermItem>();
  const termWith = (kind: GlossaryTerm['kind'], other: string): GlossaryTerm =>
    (side === 'source' ? { kind, source: text, target: other } : { kind, source: other, target: text });
  const list = (): void => {
    const typed = pick.value.trim();
    const others = typed ? [typed] : proposals;
    const rows: GlossaryTerm[] = [
      ...others.map((other) => termWith('required', other)),
      { kind: 'keep', source: text, target: text },
      ...others.slice(0, 1).map((other) => termWith('forbidden', other)),
      ...(side === 'target' ? [termWith('forbidden', '')] : []),
    ];
    pick.items = rows.map((term) => ({ label: plain(describe(term)), alwaysShow: true, term }));
    pick.activeItems = pick.items.slice(0, 1);
  };
  pick.title = `Add Term: ${plain(text)}`;
  pick.placeholder = side === 'source' ? 'Choose its translation, or type one' : 'Choose its source term, or type one';
  list();
  pick.show();
  return new Promise<GlossaryTerm | undefined>((resolve) => {
    pick.onDidChangeValue(list);
    pick.onDidAccept(() => resolve(pick.selectedItems[0]?.term));
    pick.onDidHide(() => resolve(undefined));
  }).finally(() => pick.dispose());
}

function describe({ kind, source, target }: GlossaryTerm): string {
  if (kind === 'keep') return `Keep “${source}” untranslated`;
  if (kind === 'required') return `Translate “${source}” as “${target}”`;
  return source ? `Never translate “${source}” as “${target}”` : `Never write “${target}”`;
}
