import * as vscode from 'vscode';
import { exportAsTmx } from '../../../protocol/files';
import type { PairStatus } from '../../../protocol/pairs';
import type { Context } from '../../context';
import { inFolderOf, nameOf, unsavedAmong } from '../../files';
import { counted, plain, showMessage, withProgress } from '../../messages';

interface Scope extends vscode.QuickPickItem {
  /** Undefined for those that the user is yet to choose. */
  files?: string[];
  confirmed?: boolean;
}

export function exportTmx({ server, pairs, focus, output, command }: Context): void {
  // The explorer passes the file that was clicked, and all that are selected.
  command('exportTmx', async (_clicked, selected) => {
    const pair = await pairs.require();
    await focus.refresh();
    const passed = Array.isArray(selected) ? selected.filter((item) => item instanceof vscode.Uri).map(String) : [];
    const scope = passed.length > 0
      ? { files: passed, confirmed: false }
      : await vscode.window.showQuickPick(scopesOf(pair, focus.file?.targetUri), { title: 'Export as TMX', placeHolder: 'Choose what to export' });
    if (!scope) return;
    const files = scope.files ?? (await vscode.window.showOpenDialog({ title: 'Export as TMX', openLabel: 'Export', canSelectMany: true }))?.map(String);
    const defaultUri = inFolderOf(pair, `${pair.source}-${pair.target}.tmx`);
    const target = files && (await vscode.window.showSaveDialog({ title: 'Export as TMX', defaultUri, filters: { TMX: ['tmx'] } }));
    if (!files || !target) return;
    const unsaved = unsavedAmong(files);
    const { pairs: count, warnings } = await withProgress({ title: `Exporting ${nameOf(target)}` }, (signal) =>
      server.request(exportAsTmx, { pair: pair.id, files, confirmed: scope.confirmed ?? false, output: target.toString() }, { signal }));
    for (const warning of warnings) output.warn(warning);
    const message = [
      `Exported ${counted(count, 'sentence pair')} to ${nameOf(target)}.`,
      unsaved.length > 0 && `The unsaved changes of ${nameOf(unsaved[0].uri)} are not in it.`,
      warnings.length > 0 && `See ${counted(warnings.length, 'warning')} in the details.`,
    ];
    void showMessage('info', message.filter(Boolean).join(' '), {
      Open: () => vscode.commands.executeCommand('vscode.open', target),
      ...(warnings.length > 0 && { 'Show Details': () => output.show() }),
    });
  });
}

function scopesOf({ corpora, model }: PairStatus, current: string | undefined): Scope[] {
  const confirmed = model !== undefined;
  return [
    { label: confirmed ? 'The corpora and the confirmed translations' : 'The corpora', description: counted(corpora.length, 'file'), files: corpora, confirmed },
    ...(confirmed ? [{ label: 'The confirmed translations', files: [], confirmed }] : []),
    ...(current?.startsWith('file:') ? [{ label: 'This file', description: plain(nameOf(vscode.Uri.parse(current))), files: [current] }] : []),
    { label: 'Other files…' },
  ];
}
