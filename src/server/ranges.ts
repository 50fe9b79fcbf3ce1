// From offsets in a document's text to LSP's lines and characters.
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { TextEdit } from '../formats/document';
import type { Span } from '../protocol/messages';
import type { DocumentEdits, TextRange } from '../protocol/units';

export function rangeIn(document: TextDocument, { start, end }: Span): TextRange {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function editsIn(document: TextDocument, edits: readonly TextEdit[]): DocumentEdits['edits'] {
  return edits.map((edit) => ({ range: rangeIn(document, edit), newText: edit.text }));
}
