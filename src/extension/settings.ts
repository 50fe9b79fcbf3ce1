// The settings that package.json declares, with their defaults.
import * as vscode from 'vscode';

export type Placement = 'replace' | 'below';

const settings = (document?: vscode.TextDocument): vscode.WorkspaceConfiguration => vscode.workspace.getConfiguration('phrasewright', document);

export function isEnabled(feature: 'suggestions' | 'highlight' | 'hover', document?: vscode.TextDocument): boolean {
  return settings(document).get(`${feature}.enabled`, true);
}

export function configuredPlacement(document: vscode.TextDocument | undefined): Placement {
  return settings(document).get('translateSelection.placement', 'replace');
}

/** For all work on worker threads. Undefined leaves the number to the server. */
export function configuredThreads(): number | undefined {
  const configured = settings().get<number>('training.threads', 0);
  return configured >= 1 ? Math.floor(configured) : undefined;
}
