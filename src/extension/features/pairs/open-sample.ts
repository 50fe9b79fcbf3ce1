import { chmod, cp, readdir } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import type { Context } from '../../context';

const SAMPLE_NAME = 'phrasewright-sample';
const FIRST_FILE = 'try-me.txt';

/** Opens a writable copy of the sample workspace. */
export function openSample({ extension, command }: Context): void {
  const copy = path.join(extension.globalStorageUri.fsPath, SAMPLE_NAME);

  command('openSample', async () => {
    // Files already there are kept: they may hold the user's work.
    await cp(extension.asAbsolutePath('media/sample'), copy, { recursive: true, force: false });
    await makeWritable(copy);
    if (isOpen(copy)) await showFirstFile(copy);
    else await vscode.commands.executeCommand('vscode.openFolder', vscode.Uri.file(copy), { forceNewWindow: hasWork() });
  });

  if (isOpen(copy) && !extension.workspaceState.get('sampleShown')) {
    void extension.workspaceState.update('sampleShown', true);
    void showFirstFile(copy);
  }
}

/** The extension may be installed read-only, and a copy keeps the modes. */
async function makeWritable(folder: string): Promise<void> {
  await chmod(folder, 0o755);
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) await makeWritable(file);
    else if (entry.isFile()) await chmod(file, 0o644);
  }
}

function isOpen(folder: string): boolean {
  return vscode.workspace.workspaceFolders?.some(({ uri }) => path.relative(uri.fsPath, folder) === '') ?? false;
}

function hasWork(): boolean {
  return vscode.workspace.workspaceFolders !== undefined;
}

async function showFirstFile(folder: string): Promise<void> {
  await vscode.window.showTextDocument(vscode.Uri.file(path.join(folder, FIRST_FILE)), { preview: false });
}
