import * as vscode from 'vscode';
import { RequestError } from '../../../protocol/failure';
import { legacyEncoding } from '../../../protocol/files';
import type { Context } from '../../context';
import { showFailure } from '../../failures';
import { nameOf } from '../../files';
import { showMessage } from '../../messages';

/** The editor opens a file in a legacy code page as UTF-8, and saving it so would destroy its accented letters. */
export function encodingGuard(context: Context): void {
  const { focus, output, own } = context;
  const seen = new WeakSet<vscode.TextDocument>();
  own(focus.onDidLook(async () => {
    const { file, editor } = focus;
    const document = editor?.document;
    if (!file?.writable || document?.uri.toString() !== file.targetUri || seen.has(document)) return;
    seen.add(document);
    const encoding = await misreadEncoding(context, file.pair, document).catch(() => null);
    if (!encoding) return;
    void showMessage('warning', `${nameOf(document.uri)} is in ${encoding} but open as UTF-8, so saving would garble it.`, {
      [`Reopen as ${encoding}`]: () => openInOwnEncoding(context, file.pair, document.uri).catch((error) => showFailure(error, output)),
    });
  }));
}

export async function openInOwnEncoding(context: Context, pair: string, uri: vscode.Uri): Promise<vscode.TextDocument> {
  const document = await vscode.workspace.openTextDocument(uri);
  const encoding = await misreadEncoding(context, pair, document);
  if (!encoding) return document;
  const reopened = document.isDirty ? document : await vscode.workspace.openTextDocument(uri, { encoding });
  if (reopened.encoding !== 'utf8') return reopened;
  const remedy = `${document.isDirty ? 'Revert it' : 'Convert it to UTF-8'}, or run Change File Encoding`;
  throw new RequestError({ kind: 'input', message: `${nameOf(uri)} is in ${encoding} but open as UTF-8. ${remedy}.` });
}

async function misreadEncoding({ server }: Context, pair: string, { uri, encoding }: vscode.TextDocument): Promise<string | null> {
  return encoding === 'utf8' && uri.scheme === 'file' ? server.request(legacyEncoding, { pair, uri: uri.toString() }) : null;
}
