import * as vscode from 'vscode';
import { setOption } from '../protocol/panels';
import type { PairStatus } from '../protocol/pairs';
import type { Context } from './context';
import { showMessage } from './messages';

/** Writes one of a pair's `options` to phrasewright.json, keeping its comments. With `retrain`, says that and offers to. */
export async function setPairOption({ server }: Context, pair: PairStatus, name: string, value: unknown, retrain?: string): Promise<void> {
  const config = vscode.Uri.joinPath(vscode.Uri.parse(pair.folder), 'phrasewright.json').toString();
  // The server changes the file on disk, which would conflict with unsaved edits.
  await vscode.workspace.textDocuments.find(({ isDirty, uri }) => isDirty && uri.toString() === config)?.save();
  await server.request(setOption, { pair: pair.id, name, value });
  if (retrain === undefined) return;
  void showMessage('info', retrain, { [pair.model ? 'Retrain' : 'Train']: () => vscode.commands.executeCommand('phrasewright.train', pair.id) });
}
