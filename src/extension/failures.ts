import * as vscode from 'vscode';
import { failureOf, RequestError } from '../protocol/failure';
import { showPlace } from './files';
import { showMessage } from './messages';

/** Tells the user why a command failed, with a button for the remedy. */
export async function showFailure(error: unknown, output: vscode.LogOutputChannel): Promise<void> {
  const { kind, message, pair, place } = failureOf(error);
  const run = (command: string, ...args: unknown[]) => () => vscode.commands.executeCommand(command, ...args);
  switch (kind) {
    case 'cancelled':
    case 'server-down': // Server has said so already.
      return;
    case 'no-pair':
    case 'no-model':
      return showMessage('info', message, { Train: run('phrasewright.train', pair) });
    case 'bad-model':
      return showMessage('error', message, { Retrain: run('phrasewright.train', pair) });
    case 'untrusted':
      return showMessage('warning', message, { 'Manage Workspace Trust': run('workbench.trust.manage') });
    case 'input':
      return showMessage('error', withShortPaths(message), place && { 'Open File': () => showPlace(place) });
    case 'internal':
      output.error(error instanceof Error && !(error instanceof RequestError) ? error : message);
      return showMessage('error', `Phrasewright failed: ${message}`, { 'Show Log': () => output.show() });
  }
}

function withShortPaths(message: string): string {
  const [only, ...others] = vscode.workspace.workspaceFolders ?? [];
  if (!only || others.length > 0) return message;
  return message.replaceAll(`${only.uri.fsPath}/`, '').replaceAll(`${only.uri.fsPath}\\`, '');
}
