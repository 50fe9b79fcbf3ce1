import type * as vscode from 'vscode';
import { createContext, type Context, type Feature } from './context';
import { ALIGNMENT_FEATURES } from './features/alignment';
import { RANKING_FEATURES } from './features/ranking';
import { TRANSLATING_FEATURES } from './features/translating';
import { choosePair } from './features/choose-pair';
import { openSample } from './features/open-sample';
import { statusBar } from './features/status-bar';
import { train } from './features/train';
import { translateSelection } from './features/translate-selection';

const FEATURES: Feature[] = [
  statusBar,
  choosePair,
  train,
  translateSelection,
  openSample,
  ...ALIGNMENT_FEATURES,
  ...RANKING_FEATURES,
  ...TRANSLATING_FEATURES,
];

let context: Context | undefined;

export function activate(extension: vscode.ExtensionContext): void {
  context = createContext(extension);
  for (const feature of FEATURES) feature(context);
  void context.pairs.startIfConfigured();
}

export async function deactivate(): Promise<void> {
  await context?.server.stop();
}
