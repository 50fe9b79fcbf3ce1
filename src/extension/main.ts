import type * as vscode from 'vscode';
import { createContext, type Context, type Feature } from './context';
import { ALIGNMENT_FEATURES } from './features/alignment';
import { PAIR_FEATURES } from './features/pairs';
import { RANKING_FEATURES } from './features/ranking';
import { TRANSLATING_FEATURES } from './features/translating';

const FEATURES: Feature[] = [...PAIR_FEATURES, ...TRANSLATING_FEATURES, ...ALIGNMENT_FEATURES, ...RANKING_FEATURES];

let context: Context | undefined;

export function activate(extension: vscode.ExtensionContext): void {
  context = createContext(extension);
  for (const feature of FEATURES) feature(context);
  void context.pairs.startIfConfigured();
}

export async function deactivate(): Promise<void> {
  await context?.server.stop();
}
