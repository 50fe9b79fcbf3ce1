import * as vscode from 'vscode';
import type { Context } from '../../context';
import { CONFIG_FILE, exists } from '../../files';

const TRANSLATORS_FILE = /\.(pot?|\w*xliff?|xlf|tmx)$/i;

/** With no language pair, nothing else would tell a translator who opens a catalogue where to start. */
export function invitation({ pairs, own }: Context): void {
  const item = vscode.window.createStatusBarItem('invitation', vscode.StatusBarAlignment.Left, -1);
  item.name = 'Phrasewright Start';
  item.text = '$(globe) Start Phrasewright';
  item.tooltip = 'Learn from the translations in this folder, and get suggestions as you type.';
  item.command = 'phrasewright.train';

  const update = async (): Promise<void> => {
    const editor = vscode.window.activeTextEditor;
    const folder = editor && TRANSLATORS_FILE.test(editor.document.uri.path) && vscode.workspace.getWorkspaceFolder(editor.document.uri);
    // The pairs of a configured folder are not known until the server has started.
    const isUnconfigured = folder && !(await exists(vscode.Uri.joinPath(folder.uri, CONFIG_FILE)));
    if (editor !== vscode.window.activeTextEditor) return;
    if (isUnconfigured && pairs.all.length === 0) item.show();
    else item.hide();
  };
  own(item, pairs.onDidChange(update), vscode.window.onDidChangeActiveTextEditor(update));
  void update();
}
