// Whole files: their names, opening them, and what is not saved of them.
import * as vscode from 'vscode';
import type { PairStatus } from '../protocol/pairs';

export const CONFIG_FILE = 'phrasewright.json';

/** A file, and a line of it counted from 1. */
export interface Place {
  uri: string;
  line?: number;
}

export const nameOf = (uri: vscode.Uri): string => uri.path.slice(uri.path.lastIndexOf('/') + 1);

/** The pair's workspace folder, or a file in it. */
export function inFolderOf({ folder }: PairStatus, ...names: string[]): vscode.Uri {
  return vscode.Uri.joinPath(vscode.Uri.parse(folder), ...names);
}

export async function exists(uri: vscode.Uri): Promise<boolean> {
  return vscode.workspace.fs.stat(uri).then(() => true, () => false);
}

/** It opens in the first column, rather than over a panel. */
export function openingCommand({ uri, line = 1 }: Place): Required<Omit<vscode.Command, 'tooltip'>> {
  const selection = new vscode.Range(line - 1, 0, line - 1, 0);
  return { command: 'vscode.open', title: 'Open', arguments: [vscode.Uri.parse(uri), { selection, viewColumn: vscode.ViewColumn.One }] };
}

export async function showPlace(place: Place): Promise<void> {
  const opening = openingCommand(place);
  await vscode.commands.executeCommand(opening.command, ...opening.arguments);
}

export function unsavedAmong(uris: readonly string[]): vscode.TextDocument[] {
  return vscode.workspace.textDocuments.filter(({ isDirty, uri }) => isDirty && uris.includes(uri.toString()));
}

/** The server reads the disk, and the user means what is on the screen. */
export async function saveFiles(uris: readonly string[]): Promise<void> {
  await Promise.all(unsavedAmong(uris).map((document) => document.save()));
}
