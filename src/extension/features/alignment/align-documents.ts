import * as vscode from 'vscode';
import { addCorpus, alignDocumentFiles } from '../../../protocol/alignment';
import type { PairStatus } from '../../../protocol/pairs';
import type { Context } from '../../context';
import { showFailure } from '../../failures';
import { nameOf, saveFiles, showPlace } from '../../files';
import { askLanguage, counted, showMessage, withProgress } from '../../messages';

const TITLE = 'Align Documents';
const MOST_LISTED = 2000;

/** Turns a text and its translation into a table of sentence pairs, and opens it at the first doubtful one. */
export function alignDocuments(context: Context): void {
  const { pairs, server, output: log } = context;
  context.command('alignDocuments', async () => {
    if (!pairs.active) await pairs.refresh();
    const pair = pairs.active;
    const from = pair?.source ?? (await askLanguage(TITLE, 'The language of the original'));
    const to = from && (pair?.target ?? (await askLanguage(TITLE, 'The language of the translation')));
    if (!from || !to) return;
    const source = await chooseText(`Choose the original (${from})`, from);
    const target = source && (await chooseText(`Choose its translation (${to})`, to, source));
    if (!source || !target) return;
    const stem = nameOf(source).split('.')[0] || 'aligned';
    const defaultUri = vscode.Uri.joinPath(source, '..', `${stem}.${from}-${to}.tsv`);
    const output = await vscode.window.showSaveDialog({ title: 'Save the Sentence Pairs', defaultUri, filters: { Table: ['tsv', 'csv'] } });
    if (!output) return;

    const files = { source: source.toString(), target: target.toString(), output: output.toString() };
    await saveFiles([files.source, files.target]);
    const result = await withProgress({ title: 'Aligning sentences' }, (signal, report) =>
      server.request(alignDocumentFiles, { ...files, pair: pair?.id, languages: { source: from, target: to } }, {
        signal,
        onProgress: ({ fraction }) => report(fraction),
      }));
    await showPlace({ uri: files.output, line: result.firstDoubtfulLine });
    for (const warning of result.warnings) void showMessage('warning', warning);
    const review = result.doubtful === 0 ? '' : ` Training skips the ${result.doubtful} marked "needs review" until that mark is cleared.`;
    void showMessage('info', `Found ${counted(result.pairs, 'sentence pair')}.${review}`, {
      [pair ? 'Add to Corpora and Train' : 'Train']: () => trainOn(context, pair, files.output).catch((error: unknown) => showFailure(error, log)),
    });
  });
}

async function trainOn({ server }: Context, pair: PairStatus | undefined, uri: string): Promise<void> {
  await saveFiles([uri]);
  if (pair) await server.request(addCorpus, { pair: pair.id, uri });
  await vscode.commands.executeCommand('phrasewright.train', pair?.id);
}

/** Open files come first, and then those whose paths name the language. */
async function chooseText(placeHolder: string, language: string, except?: vscode.Uri): Promise<vscode.Uri | undefined> {
  const found = await vscode.workspace.findFiles(`**/*.{txt,md,markdown,${language}}`, '**/node_modules/**', MOST_LISTED);
  const shown = vscode.window.visibleTextEditors.map(({ document }) => document.uri.toString());
  const items = found.filter((uri) => uri.toString() !== except?.toString()).map((uri) => {
    const label = vscode.workspace.asRelativePath(uri);
    const rank = Number(label.toLowerCase().split(/[./_ ]/).includes(language.toLowerCase())) + 2 * Number(shown.includes(uri.toString()));
    return { label, uri, rank };
  }).sort((a, b) => b.rank - a.rank || a.label.localeCompare(b.label));
  const browse = { label: '$(folder-opened) Browse…', uri: undefined, alwaysShow: true };
  const choice = await vscode.window.showQuickPick([...items, browse], { title: TITLE, placeHolder, ignoreFocusOut: true });
  return choice && (choice.uri ?? (await vscode.window.showOpenDialog({ title: placeHolder }))?.[0]);
}
