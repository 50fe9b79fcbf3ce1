// Places in the editor's documents, and changes to them.
import * as vscode from 'vscode';
import type { Cursor } from '../protocol/loop';
import type { Span } from '../protocol/messages';
import type { DocumentEdits, TextRange } from '../protocol/units';

/** The documents that Phrasewright works in. */
export const DOCUMENTS = [{ scheme: 'file' }, { scheme: 'untitled' }];

export function cursorAt({ uri }: vscode.TextDocument, { line, character }: vscode.Position): Cursor {
  return { uri: uri.toString(), position: { line, character } };
}

export function toRange({ start, end }: TextRange): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

export function rangeOf(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

/** The text of a range without its outer white space, and where that stands. */
export function trimmedText(document: vscode.TextDocument, range: vscode.Range): { text: string; span: Span } {
  const whole = document.getText(range);
  const text = whole.trim();
  const start = document.offsetAt(range.start) + whole.length - whole.trimStart().length;
  return { text, span: { start, end: start + text.length } };
}

/** Where a new line goes below a range, and the line break and indentation that open it. */
export function lineBelow(document: vscode.TextDocument, { start, end }: vscode.Range): { at: vscode.Position; lead: string } {
  const first = document.lineAt(start);
  const lineBreak = document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n';
  return { at: document.lineAt(end).range.end, lead: lineBreak + first.text.slice(0, first.firstNonWhitespaceCharacterIndex) };
}

/** Applies the server's edits as one undo step. False if the document has changed since, or is read-only. */
export async function applyDocumentEdits({ uri, version, edits }: DocumentEdits): Promise<boolean> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  if (version === undefined ? document.isDirty : document.version !== version) return false;
  const edit = new vscode.WorkspaceEdit();
  for (const { range, newText } of edits) edit.replace(document.uri, toRange(range), newText);
  return edits.length === 0 || vscode.workspace.applyEdit(edit);
}
