import * as vscode from 'vscode';
import type { TextTranslation } from '../protocol/translation';
import { showFailure } from './failures';
import { Focus } from './focus';
import { Pairs } from './pairs';
import { Server } from './server';

/** Registers a feature's commands and views. It runs during activation, so it must not wait or start the server. */
export type Feature = (context: Context) => void;

export interface Context {
  readonly extension: vscode.ExtensionContext;
  readonly server: Server;
  readonly pairs: Pairs;
  /** The segment that panels follow. */
  readonly focus: Focus;
  readonly output: vscode.LogOutputChannel;
  /** Fired with the translations of one edit, once they are in the document. */
  readonly placed: vscode.EventEmitter<PlacedTranslation[]>;
  /** Registers `phrasewright.<name>`. What the handler throws is shown to the user with its remedy. */
  command(name: string, handler: (...args: unknown[]) => unknown): void;
  /** Disposes of these when the extension stops. */
  own(...disposables: vscode.Disposable[]): void;
}

export interface PlacedTranslation {
  pair: string;
  document: vscode.TextDocument;
  source: string;
  /** Where the source is in the document, unless the translation replaced it. */
  sourceRange?: vscode.Range;
  translation: TextTranslation;
  /** Where the translation is. Its spans count from the start of this range. */
  range: vscode.Range;
}

export function createContext(extension: vscode.ExtensionContext): Context {
  const own = (...disposables: vscode.Disposable[]): void => void extension.subscriptions.push(...disposables);
  const output = vscode.window.createOutputChannel('Phrasewright', { log: true });
  const server = new Server(extension.asAbsolutePath('dist/server.js'), output);
  const pairs = new Pairs(server, extension.workspaceState);
  const placed = new vscode.EventEmitter<PlacedTranslation[]>();
  const focus = new Focus(server, pairs, placed);
  own(output, pairs, placed, focus);
  const command: Context['command'] = (name, handler) => {
    own(vscode.commands.registerCommand(`phrasewright.${name}`, async (...args: unknown[]) => {
      try {
        return await handler(...args);
      } catch (error) {
        void showFailure(error, output);
        return undefined;
      }
    }));
  };
  return { extension, server, pairs, focus, output, placed, command, own };
}
