import * as vscode from 'vscode';
import { completeTarget, segmentEntered, type TargetCompletion } from '../../../protocol/loop';
import type { Context } from '../../context';
import { DOCUMENTS, cursorAt, toRange } from '../../documents';
import { signalOf } from '../../messages';
import { isEnabled } from '../../settings';

/** The last completion, with where and in how long a document it was offered. */
interface Offered extends TargetCompletion {
  document: vscode.TextDocument;
  offset: number;
  documentLength: number;
  /** The text of its line before it. */
  lead: string;
}

export function ghostText({ server, pairs, focus, command, own }: Context): void {
  let offered: Offered | undefined;

  const provideInlineCompletionItems = async (
    document: vscode.TextDocument,
    position: vscode.Position,
    _context: vscode.InlineCompletionContext,
    token: vscode.CancellationToken,
  ): Promise<vscode.InlineCompletionItem[]> => {
    if (!focus.file?.writable || !isEnabled('suggestions', document)) return [];
    let completion = restOf(offered, document, position);
    if (!completion) {
      const { version } = document;
      const answer = await server.request(completeTarget, cursorAt(document, position), { signal: signalOf(token) }).catch(() => null);
      if (!answer || document.version !== version) return [];
      const lead = document.lineAt(position).text.slice(0, position.character);
      offered = { ...answer, document, offset: document.offsetAt(position), documentLength: lengthOf(document), lead };
      completion = answer;
    }
    return [new vscode.InlineCompletionItem(completion.text, new vscode.Range(position, position.translate(0, completion.replaces)))];
  };

  command('acceptPhrase', async () => {
    const editor = vscode.window.activeTextEditor;
    const rest = editor && restOf(offered, editor.document, editor.selection.active);
    if (!editor || !rest) return;
    if (rest.phraseEnds[0] === rest.text.length) {
      await vscode.commands.executeCommand('editor.action.inlineSuggest.commit');
      return;
    }
    await editor.edit((edit) => edit.insert(editor.selection.active, rest.text.slice(0, rest.phraseEnds[0])));
    await showGhostText();
  });

  // The editor asks for ghost text only after a keystroke, but an empty target should show its suggestion at once.
  let [entered, shownIn] = ['', ''];
  const onLook = (): void => {
    const { editor, underCursor } = focus;
    const unit = underCursor?.kind === 'unit' && focus.file?.writable ? underCursor.unit : undefined;
    const id = editor && unit ? `${editor.document.uri.toString()} ${unit.key}` : '';
    if (editor && unit && id !== entered) server.notify(segmentEntered, cursorAt(editor.document, editor.selection.active));
    entered = id;
    const isEmptyHere = editor && editor === vscode.window.activeTextEditor && editor.document.uri.toString() === focus.file?.targetUri &&
      unit?.target === '' && toRange(unit.targetRange).contains(editor.selection);
    if (isEmptyHere && shownIn !== id && isEnabled('suggestions', editor.document)) void showGhostText();
    shownIn = isEmptyHere ? id : '';
  };

  own(
    vscode.languages.registerInlineCompletionItemProvider(DOCUMENTS, { provideInlineCompletionItems }),
    focus.onDidLook(onLook),
    pairs.onDidChangeModel(() => {
      [offered, shownIn] = [undefined, ''];
      void focus.refresh();
    }),
  );
}

export async function showGhostText(): Promise<void> {
  await vscode.commands.executeCommand('editor.action.inlineSuggest.trigger');
}

/**
 * What is left of a completion while the user types or accepts along it. This needs no request, and holds even
 * halfway through an escape or a tag, where the file does not parse.
 */
function restOf(offered: Offered | undefined, document: vscode.TextDocument, position: vscode.Position): TargetCompletion | undefined {
  if (offered?.document !== document) return undefined;
  const { text, phraseEnds, replaces, offset, documentLength, lead } = offered;
  const taken = document.offsetAt(position) - offset;
  if (taken < 0 || taken >= text.length || lengthOf(document) !== documentLength + taken) return undefined;
  if (document.getText(new vscode.Range(document.positionAt(offset - lead.length), position)) !== lead + text.slice(0, taken)) return undefined;
  return { text: text.slice(taken), phraseEnds: phraseEnds.map((end) => end - taken).filter((end) => end > 0), replaces };
}

const lengthOf = (document: vscode.TextDocument): number => document.offsetAt(new vscode.Position(document.lineCount, 0));
