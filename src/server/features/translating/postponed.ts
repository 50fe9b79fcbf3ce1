import type { TextDocuments } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';

const PAUSE_MILLISECONDS = 200;
/** A large file takes long to parse, so it waits for a longer pause. */
const CHARACTERS_PER_MILLISECOND = 1000;
const LONGEST_PAUSE_MILLISECONDS = 5000;

/** Does some work on a document when it opens and whenever typing in it pauses. Newer work aborts older. */
export class Postponed {
  private readonly pending = new Map<string, { timer: NodeJS.Timeout; controller: AbortController }>();

  constructor(private readonly documents: TextDocuments<TextDocument>, private readonly work: (uri: string, signal: AbortSignal) => Promise<void>) {
    documents.onDidChangeContent(({ document }) => this.schedule(document.uri));
    documents.onDidClose(({ document }) => this.cancel(document.uri));
  }

  schedule(uri: string): void {
    this.cancel(uri);
    const length = this.documents.get(uri)?.getText().length;
    if (length === undefined) return;
    const controller = new AbortController();
    const run = (): void => void this.work(uri, controller.signal).catch((error: unknown) => controller.signal.aborted || console.error(error));
    const pause = Math.min(PAUSE_MILLISECONDS + length / CHARACTERS_PER_MILLISECOND, LONGEST_PAUSE_MILLISECONDS);
    this.pending.set(uri, { timer: setTimeout(run, pause).unref(), controller });
  }

  private cancel(uri: string): void {
    clearTimeout(this.pending.get(uri)?.timer);
    this.pending.get(uri)?.controller.abort();
    this.pending.delete(uri);
  }
}
