import * as vscode from 'vscode';
import type { DocumentEdits, TextRange } from '../protocol/units';

export function toRange({ start, end }: TextRange): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

/** Applies the server's edits as one undo step. False if the document has changed since, or is read-only. */
export async function applyDocumentEdits({ uri, version, edits }: DocumentEdits): Promise<boolean> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
  if (version === undefined ? document.isDirty : document.version !== version) return false;
  const edit = new vscode.WorkspaceEdit();
  for (const { range, newText } of edits) edit.replace(document.uri, toRange(range), newText);
  return edits.length === 0 || vscode.workspace.applyEdit(edit);
}
