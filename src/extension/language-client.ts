// The language client's library is most of the extension's code, so this is bundled apart and loaded when a server is first needed.
import type * as vscode from 'vscode';
import { CloseAction, ErrorAction, ErrorCodes, LanguageClient, ResponseError, RevealOutputChannelOn, TransportKind } from 'vscode-languageclient/node';
import { DOCUMENTS } from './documents';

export type { LanguageClient };
export { ProgressType } from 'vscode-languageclient/node';

/** It runs the server in `module`, and leaves restarting to `onClosed`. */
export function createClient(module: string, output: vscode.LogOutputChannel, onClosed: () => void): LanguageClient {
  return new LanguageClient('phrasewright', 'Phrasewright', { module, transport: TransportKind.stdio }, {
    documentSelector: DOCUMENTS,
    outputChannel: output,
    revealOutputChannelOn: RevealOutputChannelOn.Never,
    errorHandler: {
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      closed: () => {
        // A new client is made once this one has withdrawn its providers.
        setImmediate(onClosed);
        return { action: CloseAction.DoNotRestart, handled: true, message: 'The server stopped unexpectedly.' };
      },
    },
  });
}

const LOST: number[] = [ErrorCodes.PendingResponseRejected, ErrorCodes.ConnectionInactive, ErrorCodes.MessageWriteError];

export function isLostAnswer(error: unknown): boolean {
  return error instanceof ResponseError && LOST.includes(error.code);
}
