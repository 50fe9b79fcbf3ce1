import type * as vscode from 'vscode';
import type { Cursor } from '../../../protocol/loop';

export const DOCUMENTS: vscode.DocumentSelector = [{ scheme: 'file' }, { scheme: 'untitled' }];

export function cursorAt({ uri }: vscode.TextDocument, { line, character }: vscode.Position): Cursor {
  return { uri: uri.toString(), position: { line, character } };
}

export const nameOf = (uri: vscode.Uri): string => uri.path.slice(uri.path.lastIndexOf('/') + 1);

/** A user's text on one line of a quick pick or the status bar, where `$(name)` would become an icon. */
export const plain = (text: string): string => text.replace(/\s+/g, ' ').replaceAll('$(', '\\$(');
