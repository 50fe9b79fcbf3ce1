import * as vscode from 'vscode';
import type { Focus } from '../focus';

const GROUP_NAMES = ['First', 'Second', 'Third', 'Fourth', 'Fifth', 'Sixth', 'Seventh', 'Eighth'];

/** Panels are tabs of one column, which covers neither the text nor its partner file. */
export function panelColumn({ file }: Focus): vscode.ViewColumn {
  const shared = findTab((viewType) => viewType.includes('phrasewright.'));
  if (shared) return shared.group.viewColumn;
  const columns = vscode.window.visibleTextEditors
    .filter(({ document }) => [file?.sourceUri, file?.targetUri].includes(document.uri.toString()))
    .map(({ viewColumn }) => viewColumn ?? 0);
  return columns.length > 1 ? Math.max(...columns) + 1 : vscode.ViewColumn.Beside;
}

/**
 * After a reload, a panel's tab has no panel until it is first seen, so only commands can bring it forward with its
 * state. Gives false if there is no such tab.
 */
export async function wakeTab(id: string): Promise<boolean> {
  const tab = findTab((viewType) => viewType.endsWith(id));
  const group = tab && GROUP_NAMES[tab.group.viewColumn - 1];
  if (!tab || !group) return false;
  await vscode.commands.executeCommand(`workbench.action.focus${group}EditorGroup`);
  await vscode.commands.executeCommand('workbench.action.openEditorAtIndex', tab.group.tabs.indexOf(tab));
  return true;
}

function findTab(fits: (viewType: string) => boolean): vscode.Tab | undefined {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs).find(({ input }) => input instanceof vscode.TabInputWebview && fits(input.viewType));
}
