import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import { CANCELLED, failureOf, failureSchema, RequestError, type Failure } from '../protocol/failure';
import type { CallOptions, Notification, Request } from '../protocol/messages';
import type { LanguageClient } from './language-client';
import { showMessage } from './messages';

/** After this many deaths within the time below, restarting is left to the user. */
const MOST_DEATHS = 4;
const DEATH_MEMORY_MILLISECONDS = 60_000;

const SERVER_DOWN: Failure = { kind: 'server-down', message: 'The server stopped before it answered.' };

/** The typed client of the language server. It starts the process when first needed, and again when it dies. */
export class Server {
  private readonly started = new vscode.EventEmitter<void>();
  /** Fires after each start. A restarted server remembers nothing. */
  readonly onDidStart = this.started.event;

  private readonly notified = new vscode.EventEmitter<{ method: string; params: unknown }>();
  private readonly methods = new Set<string>();
  private client: Promise<LanguageClient> | undefined;
  private deaths: number[] = [];

  constructor(private readonly module: string, private readonly output: vscode.LogOutputChannel) {}

  /** Throws a RequestError. */
  async request<Params, Result, Progress>(
    request: Request<Params, Result, Progress>,
    params: NoInfer<Params>,
    { signal, onProgress }: CallOptions<NoInfer<Progress>> = {},
  ): Promise<Result> {
    const client = await this.start();
    const { ProgressType, isLostAnswer } = await import('./language-client');
    const cancellation = new vscode.CancellationTokenSource();
    const cancel = (): void => cancellation.cancel();
    const progressToken = onProgress && randomUUID();
    const progress = progressToken && client.onProgress(new ProgressType<Progress>(), progressToken, onProgress);
    signal?.addEventListener('abort', cancel);
    try {
      signal?.throwIfAborted();
      return await client.sendRequest<Result>(request.method, { ...params, progressToken }, cancellation.token);
    } catch (error) {
      throw new RequestError(signal?.aborted ? CANCELLED : isLostAnswer(error) ? SERVER_DOWN : describeFailure(error));
    } finally {
      signal?.removeEventListener('abort', cancel);
      progress?.dispose();
      cancellation.dispose();
    }
  }

  /** Dropped when the server is not running: send it again from `onDidStart`. */
  notify<Params>(notification: Notification<Params>, params: NoInfer<Params>): void {
    this.client?.then((client) => client.sendNotification(notification.method, params)).catch(() => undefined);
  }

  /** Call during activation. The listener outlives restarts. */
  listen<Params>(notification: Notification<Params>, listener: (params: Params) => void): vscode.Disposable {
    this.methods.add(notification.method);
    return this.notified.event(({ method, params }) => {
      if (method === notification.method) listener(notification.params.parse(params));
    });
  }

  async start(): Promise<LanguageClient> {
    if (!vscode.workspace.isTrusted) {
      const message = 'Phrasewright reads corpora and models only in a workspace that you trust.';
      throw new RequestError({ kind: 'untrusted', message });
    }
    return (this.client ??= this.launch());
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    // A server too busy to shut down in time is killed by the client library.
    await client?.then((running) => running.dispose()).catch(() => undefined);
  }

  private async launch(): Promise<LanguageClient> {
    try {
      const client = (await import('./language-client')).createClient(this.module, this.output, () => this.recover());
      for (const method of this.methods) client.onNotification(method, (params) => this.notified.fire({ method, params }));
      await client.start();
      this.started.fire();
      return client;
    } catch (error) {
      this.client = undefined;
      throw new RequestError({ kind: 'internal', message: `The server did not start: ${failureOf(error).message}` });
    }
  }

  private recover(): void {
    const now = Date.now();
    this.client = undefined;
    this.deaths = [...this.deaths.filter((time) => now - time < DEATH_MEMORY_MILLISECONDS), now];
    const restart = (): void => void this.start().catch((error: Error) => this.output.error(error.message));
    const showLog = (): void => this.output.show();
    if (this.deaths.length < MOST_DEATHS) {
      restart();
      const message = "Phrasewright's server stopped and was restarted. Repeat any work that was under way.";
      void showMessage('warning', message, { 'Show Log': showLog });
    } else {
      void showMessage('error', "Phrasewright's server keeps stopping.", { Restart: restart, 'Show Log': showLog });
    }
  }
}

function describeFailure(error: unknown): Failure {
  return failureSchema.safeParse((error as { data?: unknown } | undefined)?.data).data ?? failureOf(error);
}
