import * as vscode from 'vscode';
import { RequestError } from '../../../protocol/failure';
import { planPretranslation, pretranslateDocument, pretranslateToFile, type Pretranslated } from '../../../protocol/files';
import type { CallOptions } from '../../../protocol/messages';
import type { Context } from '../../context';
import { applyDocumentEdits } from '../../documents';
import { exists, nameOf, unsavedAmong } from '../../files';
import { counted, showMessage, withProgress } from '../../messages';
import { openInOwnEncoding } from './encoding';

/** After the first, an attempt translates only what is new, so typing seldom overtakes it. */
const MOST_ATTEMPTS = 20;

export function pretranslate(context: Context): void {
  const { server, pairs, focus, output, command } = context;

  // The explorer passes the file.
  command('pretranslateFile', async (argument) => {
    const uri = argument instanceof vscode.Uri ? argument : (vscode.window.activeTextEditor?.document.uri ?? (await askForFile()));
    if (!uri) return;
    if (uri.scheme !== 'file') throw new RequestError({ kind: 'input', message: 'Save this file first: its name tells its format.' });
    // A file in the editor has the pair that fits its folder and its languages.
    if (!/\.(xls[xm]|gz|g?mo)$/i.test(uri.path)) await vscode.window.showTextDocument(uri, { preview: false, viewColumn: columnOf(uri) });
    await focus.refresh();
    const pair = (focus.editor?.document.uri.toString() === uri.toString() && focus.file?.pair) || (await pairs.require()).id;
    const plan = await server.request(planPretranslation, { pair, uri: uri.toString() });
    const target = plan.kind === 'fill' ? vscode.Uri.parse(plan.uri) : await freeOrChosen(vscode.Uri.parse(plan.uri));
    if (!target) return;
    const result = await withProgress({ title: `Pre-translating ${nameOf(uri)}` }, (signal, report) => {
      const call = { signal, onProgress: ({ fraction }: { fraction: number }) => report(fraction) };
      return plan.kind === 'fill' ? fill(context, pair, target, call) : write(context, pair, uri, target, call);
    });
    for (const warning of result.warnings) output.warn(warning);
    const actions: Record<string, () => unknown> = {};
    if (plan.kind === 'fill' && result.filled > 0) actions.Review = () => review(target);
    if (result.warnings.length > 0) actions['Show Details'] = () => output.show();
    void showMessage(result.warnings.length > 0 ? 'warning' : 'info', summarize(nameOf(target), plan.kind, result), actions);
  });
}

async function fill(context: Context, pair: string, uri: vscode.Uri, call: CallOptions<{ fraction: number }>): Promise<Pretranslated> {
  const document = await openInOwnEncoding(context, pair, uri);
  if (!columnOf(uri)) await vscode.window.showTextDocument(document, { preview: false, viewColumn: vscode.ViewColumn.Beside });
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    const result = await context.server.request(pretranslateDocument, { pair, uri: uri.toString(), encoding: document.encoding }, call);
    if (await applyDocumentEdits(result)) return result;
  }
  throw new RequestError({ kind: 'input', message: `${nameOf(uri)} is read-only or keeps changing, so it was left alone.` });
}

async function write(
  { server }: Context, pair: string, source: vscode.Uri, target: vscode.Uri, call: CallOptions<{ fraction: number }>,
): Promise<Pretranslated> {
  const [uri, output] = [source.toString(), target.toString()];
  const unsaved = unsavedAmong([uri]).at(0)?.getText();
  const result = await server.request(pretranslateToFile, { pair, uri, output, unsaved }, call);
  if (!/\.(xls[xm]|gz)$/i.test(target.path)) {
    await vscode.window.showTextDocument(target, { preview: false, viewColumn: columnOf(target) ?? vscode.ViewColumn.Beside });
  }
  return result;
}

async function review(uri: vscode.Uri): Promise<void> {
  await vscode.window.showTextDocument(uri, { viewColumn: columnOf(uri), selection: new vscode.Range(0, 0, 0, 0) });
  await vscode.commands.executeCommand('phrasewright.nextOpenSegment');
}

function columnOf(uri: vscode.Uri): vscode.ViewColumn | undefined {
  return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors]
    .find((editor) => editor?.document.uri.toString() === uri.toString())?.viewColumn;
}

async function askForFile(): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title: 'Pre-translate File', openLabel: 'Pre-translate' }))?.[0];
}

/** A file that exists may hold someone's work, so the user says whether to replace it. */
async function freeOrChosen(uri: vscode.Uri): Promise<vscode.Uri | undefined> {
  return (await exists(uri)) ? vscode.window.showSaveDialog({ title: `${nameOf(uri)} exists: save the translation as`, defaultUri: uri }) : uri;
}

function summarize(name: string, kind: 'fill' | 'new', { filled, kept, left, warnings }: Pretranslated): string {
  const done = kind === 'new' ? `Wrote ${name}: ${counted(filled, 'segment')} translated.`
    : filled + left === 0 ? `${name} has no empty target.` : `Filled ${counted(filled, 'target')} in ${name}.`;
  return [
    done,
    filled > 0 && kept > 0 && `${counted(kept, 'translation was', 'translations were')} there already.`,
    left > 0 && `${counted(left, 'target stays', 'targets stay')} empty.`,
    warnings[0],
  ].filter(Boolean).join(' ');
}
