import * as vscode from 'vscode';
import { RequestError } from '../../../protocol/failure';
import {
  confirmSegment, fillSegment, findOpenSegment, findSegment, phraseChoice, type Cursor, type SegmentStop,
} from '../../../protocol/loop';
import type { Span } from '../../../protocol/messages';
import type { DocumentEdits } from '../../../protocol/units';
import type { Context } from '../../context';
import { applyDocumentEdits, cursorAt, toRange } from '../../documents';
import { showMessage } from '../../messages';
import { isEnabled } from '../../settings';
import { showGhostText } from './ghost-text';

const NOTE_MILLISECONDS = 4000;

/** The commands that work through a bilingual file. */
export function segments(context: Context): void {
  const { server } = context;
  // A key pressed twice means two segments, so each command waits until the last has moved the cursor.
  let queue: Promise<unknown> = Promise.resolve();
  const command = (name: string, run: (argument: unknown) => Promise<void>): void => context.command(name, (argument) => {
    const done = queue.then(() => run(argument));
    queue = done.catch(() => undefined);
    return done;
  });

  const advance = async (way: 'next' | 'previous' | 'after-confirming'): Promise<void> => {
    const stop = await server.request(findOpenSegment, { ...cursor(context), way });
    if (stop) await goTo(stop);
    else vscode.window.setStatusBarMessage('$(check-all) No segment is left open.', NOTE_MILLISECONDS);
  };
  const fill = async (at: Cursor, choice?: { source: Span; text: string }): Promise<void> => {
    const { key, edits } = await server.request(fillSegment, { ...at, choice });
    await apply(edits);
    const stop = choice ? null : await server.request(findSegment, { uri: edits.uri, key });
    if (stop) await goTo(stop);
  };

  let objected: { place: string; message: string } | undefined;
  command('confirmSegment', async () => {
    const at = cursor(context);
    const place = `${at.uri} ${at.position.line}`;
    const outcome = await server.request(confirmSegment, { ...at, despite: objected?.place === place ? objected.message : undefined });
    objected = outcome.kind === 'objection' ? { place, message: outcome.message } : undefined;
    if (outcome.kind === 'empty') return fill(at);
    if (outcome.kind === 'objection') return void showMessage('warning', `Not confirmed: ${outcome.message}. Confirm again to keep it as it is.`);
    await apply(outcome.edits);
    await advance('after-confirming');
  });
  command('nextOpenSegment', () => advance('next'));
  command('previousOpenSegment', () => advance('previous'));
  command('fillSegment', () => fill(cursor(context)));
  command('choosePhrase', async (argument) => {
    const { source, phrase, text: chosen, ...at } = phraseChoice.parse(argument);
    const text = chosen ?? (await vscode.window.showInputBox({ title: `Translate “${phrase}” as`, placeHolder: 'Your translation of this phrase' }));
    if (text?.trim()) await fill(at, { source, text: text.trim() });
  });
}

function cursor({ focus }: Context): Cursor {
  const editor = vscode.window.activeTextEditor ?? focus.editor;
  if (!editor) throw new RequestError({ kind: 'input', message: 'Open the file to translate first.' });
  return cursorAt(editor.document, editor.selection.active);
}

async function apply(edits: DocumentEdits): Promise<void> {
  if (edits.edits.length === 0 || (await applyDocumentEdits(edits))) return;
  throw new RequestError({ kind: 'input', message: 'The file changed meanwhile, or is read-only, so it was left alone. Try again.' });
}

/** A target in a file of its own opens beside its source. */
async function goTo({ edits, selection: { uri, range } }: SegmentStop): Promise<void> {
  await apply(edits);
  const shown = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find((editor) => editor?.document.uri.toString() === uri);
  const editor = shown && shown === vscode.window.activeTextEditor
    ? shown
    : await vscode.window.showTextDocument(vscode.Uri.parse(uri), { viewColumn: shown?.viewColumn ?? vscode.ViewColumn.Beside, preview: false });
  const { start, end } = toRange(range);
  editor.selection = new vscode.Selection(start, end);
  editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  if (isEnabled('suggestions', editor.document)) void showGhostText();
}
