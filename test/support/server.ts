import { type ChildProcessByStdio, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { CancellationTokenSource, createMessageConnection, ProgressType, type Diagnostic, type MessageConnection } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import type { CallOptions, Request } from '../../src/protocol/messages';
import { getStatus, modelChanged, statusChanged, type WorkspaceStatus } from '../../src/protocol/pairs';
import { trainPair } from '../../src/protocol/training';

/** The built language server in a process of its own, with a typed client. Stop it when the test ends. */
export class TestServer {
  readonly process: ChildProcessByStdio<Writable, Readable, null>;
  readonly connection: MessageConnection;
  /** As last notified. */
  status: WorkspaceStatus = { pairs: [], mistakes: [] };
  readonly changedModels: string[] = [];
  private readonly published = new Map<string, Diagnostic[]>();
  private lastToken = 0;

  private constructor(nodeFlags: string[]) {
    this.process = spawn(process.execPath, [...nodeFlags, 'dist/server.js', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
  }

  static start(...folders: string[]): Promise<TestServer> {
    return TestServer.startWith([], folders);
  }

  static async startWith(nodeFlags: string[], folders: string[]): Promise<TestServer> {
    const server = new TestServer(nodeFlags);
    const { connection } = server;
    connection.onNotification(statusChanged.method, (status) => void (server.status = statusChanged.params.parse(status)));
    connection.onNotification(modelChanged.method, ({ pair }) => void server.changedModels.push(pair));
    connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => void server.published.set(uri, diagnostics));
    // Requests to a dead server must fail, not wait.
    connection.onClose(() => connection.dispose());
    connection.listen();
    const workspaceFolders = folders.map((folder) => ({ uri: uriOf(folder), name: folder }));
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {}, workspaceFolders });
    await connection.sendNotification('initialized', {});
    return server;
  }

  /** Rejects with an LSP error whose `data` is a Failure. */
  async request<Params, Result, Progress>(request: Request<Params, Result, Progress>, params: Params, options: CallOptions<Progress> = {}) {
    const cancellation = new CancellationTokenSource();
    options.signal?.addEventListener('abort', () => cancellation.cancel());
    const progressToken = ++this.lastToken;
    this.connection.onProgress(new ProgressType<Progress>(), progressToken, (progress) => options.onProgress?.(progress));
    return this.connection.sendRequest<Result>(request.method, { ...params, progressToken }, cancellation.token);
  }

  async pairIds(): Promise<string[]> {
    return (await this.request(getStatus, {})).pairs.map(({ id }) => id);
  }

  /** Opens a document with this text, and gives its URI. */
  async open(file: string, text: string, languageId = 'plaintext'): Promise<string> {
    await this.connection.sendNotification('textDocument/didOpen', { textDocument: { uri: uriOf(file), languageId, version: 1, text } });
    return uriOf(file);
  }

  diagnostics(file: string): Diagnostic[] {
    return this.published.get(uriOf(file)) ?? [];
  }

  /** Closes stdin, as the death of an editor does, and waits for the process to end. */
  async stop() {
    const exited = this.process.exitCode === null && this.process.signalCode === null ? once(this.process, 'exit') : undefined;
    this.connection.dispose();
    this.process.stdin.end();
    await exited;
  }
}

export const uriOf = (file: string) => URI.file(file).toString();

/** Trains every pair of a folder's phrasewright.json, in another process. */
export async function trainWorkspace(folder: string) {
  const server = await TestServer.start(folder);
  try {
    for (const pair of await server.pairIds()) await server.request(trainPair, { pair, threads: 1 });
  } finally {
    await server.stop();
  }
}
