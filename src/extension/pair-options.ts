import * as vscode from 'vscode';
import type { PairStatus } from '../protocol/pairs';
import { setOption } from '../protocol/panels';
import type { Context } from './context';
import { CONFIG_FILE, inFolderOf, saveFiles } from './files';
import { showMessage } from './messages';

/** Writes one of a pair's `options` to phrasewright.json, keeping its comments. With `retrain`, says that and offers to. */
export async function setPairOption({ server }: Context, pair: PairStatus, name: string, value: unknown, retrain?: string): Promise<void> {
  // The server changes the file on disk, which would conflict with unsaved edits.
  await saveFiles([inFolderOf(pair, CONFIG_FILE).toString()]);
  await server.request(setOption, { pair: pair.id, name, value });
  if (retrain === undefined) return;
  void showMessage('info', retrain, { [pair.model ? 'Retrain' : 'Train']: () => vscode.commands.executeCommand('phrasewright.train', pair.id) });
}
