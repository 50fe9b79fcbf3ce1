import * as vscode from 'vscode';
import {
  chooseGold, correctLink, exportAlignment, getAlignment, listAligners, listTrainedCorpora, prepareAligner, renderAlignment, scoreGold,
  trainSecondAligner, type GoldFile, type GridInput,
} from '../../../protocol/alignment';
import { PANEL_ARGUMENTS } from '../../../protocol/panels';
import type { Context } from '../../context';
import { showFailure } from '../../failures';
import { inFolderOf } from '../../files';
import type { FocusedSegment } from '../../focus';
import { counted, showMessage, withProgress } from '../../messages';
import { configuredThreads } from '../../settings';
import { WebviewHost } from '../../webview/host';

const EXPORTS = [
  { label: '$(file-media) Save as SVG…', format: 'svg', name: 'alignment.svg' },
  { label: '$(file-text) Save as i-j Text…', format: 'links', name: 'alignment.txt' },
  { label: '$(copy) Copy as i-j Text', format: 'links', name: undefined },
] as const;

/** The alignment grid's panel, and the dialogs behind its buttons. */
export function grid(context: Context): void {
  const { focus, server, output } = context;
  const host = new WebviewHost<GridInput>(context, {
    name: 'grid', title: 'Alignment', kind: 'panel', requests: [getAlignment, correctLink, listAligners, scoreGold],
  });
  const inputOf = ({ pair, source, target }: FocusedSegment): GridInput => ({ pair, source, target });
  host.follow(inputOf);

  context.command('showAlignment', async (argument) => {
    const given = PANEL_ARGUMENTS.showAlignment.safeParse(argument).data;
    const segment = given ? undefined : await focus.refresh();
    const input = given ?? (segment && inputOf(segment));
    if (input) host.setInput(input);
    await host.show();
  });

  /** The page has no place for a dialog's failure, so it is shown as a command's would be. */
  const orShowFailure = <Result>(work: Promise<Result>, otherwise: Result): Promise<Result> => work.catch((error: unknown) => {
    void showFailure(error, output);
    return otherwise;
  });

  host.handle(exportAlignment, (shown) => orShowFailure((async () => {
    const choice = await vscode.window.showQuickPick(EXPORTS, { placeHolder: 'Export the alignment' });
    if (choice) await deliver(context, shown.pair, await server.request(renderAlignment, { ...shown, format: choice.format }), choice.name);
    return null;
  })(), null));

  // It outlasts the page, which is destroyed when its tab is hidden.
  host.handle(prepareAligner, ({ pair, aligner }) => orShowFailure(withProgress({ title: `Training the ${aligner} aligner` }, async (signal, report) => {
    await server.request(trainSecondAligner, { pair, aligner, threads: configuredThreads() }, { signal, onProgress: ({ fraction }) => report(fraction) });
    return true;
  }), false));

  host.handle(chooseGold, ({ pair }) => orShowFailure(askForGold(context, pair), null));
}

/** Saves text where the user says, or copies it if it has no file name. */
async function deliver(context: Context, pair: string, text: string, name: string | undefined): Promise<void> {
  if (name === undefined) {
    await vscode.env.clipboard.writeText(text.trimEnd());
    vscode.window.setStatusBarMessage('Copied the links.', 3000);
    return;
  }
  const folder = folderOf(context, pair);
  const file = await vscode.window.showSaveDialog({ title: 'Export the Alignment', defaultUri: folder && vscode.Uri.joinPath(folder, name) });
  if (!file) return;
  await vscode.workspace.fs.writeFile(file, new TextEncoder().encode(text));
  void showMessage('info', `Saved ${vscode.workspace.asRelativePath(file)}.`, { Open: () => vscode.commands.executeCommand('vscode.open', file) });
}

async function askForGold(context: Context, pair: string): Promise<GoldFile | null> {
  const title = 'Score Against a Gold File';
  const [file] = (await vscode.window.showOpenDialog({ title, defaultUri: folderOf(context, pair) })) ?? [];
  if (!file) return null;
  const corpora = (await context.server.request(listTrainedCorpora, { pair })).map(({ uri, pairs }) =>
    ({ uri, label: vscode.workspace.asRelativePath(vscode.Uri.parse(uri)), description: counted(pairs, 'pair') }));
  if (corpora.length === 0) void showMessage('info', 'A gold file scores the pairs of a corpus, and this model was trained on none.');
  const corpus = corpora.length > 1
    ? await vscode.window.showQuickPick(corpora, { title, placeHolder: 'Choose the corpus that the gold links are for' })
    : corpora[0];
  const firstLine = corpus && (await vscode.window.showInputBox({
    title,
    prompt: `The pair of ${corpus.label.replaceAll('](', '] (')} that the first line of links is for, counted from 1`,
    value: '1',
    validateInput: (text) => (/^\s*[1-9]\d{0,8}\s*$/.test(text) ? undefined : 'Give a whole number from 1 up.'),
  }));
  return corpus && firstLine ? { uri: file.toString(), corpus: corpus.uri, firstLine: Number(firstLine) } : null;
}

function folderOf({ pairs }: Context, id: string): vscode.Uri | undefined {
  const pair = pairs.find(id);
  return pair && inFolderOf(pair);
}
