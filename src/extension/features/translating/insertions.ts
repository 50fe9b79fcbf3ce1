import * as vscode from 'vscode';
import { listInsertions } from '../../../protocol/loop';
import type { Context } from '../../context';
import { DOCUMENTS, cursorAt } from '../../documents';
import { isEnabled } from '../../settings';

const KINDS = { term: vscode.CompletionItemKind.Reference, placeholder: vscode.CompletionItemKind.Variable };

/** In a target, the suggest widget lists the segment's terms and placeholders, and only when asked between words. */
export function insertions({ server, focus, own }: Context): void {
  own(vscode.languages.registerCompletionItemProvider(DOCUMENTS, {
    async provideCompletionItems(document, position) {
      if (!focus.file?.writable || !isEnabled('suggestions', document)) return undefined;
      const word = document.getWordRangeAtPosition(position);
      const found = await server.request(listInsertions, cursorAt(document, position)).catch(() => null);
      if (!found) return undefined;
      if (word?.start.isBefore(position)) return [neverShown(new vscode.Range(word.start, position))];
      return found.map(({ kind, label, detail, text }, index) => Object.assign(
        new vscode.CompletionItem({ label, description: detail }, KINDS[kind]),
        { insertText: text, sortText: `${index}`.padStart(4, '0'), range: new vscode.Range(position, position) },
      ));
    },
  }));
}

/**
 * The editor proposes words of the file only if no provider has an item, and its widget would then hide the ghost
 * text and take Tab. This item matches nothing that can be typed.
 */
function neverShown(range: vscode.Range): vscode.CompletionItem {
  return Object.assign(new vscode.CompletionItem('\u2063'), { insertText: '', range });
}
