import type * as vscode from 'vscode';
import * as z from 'zod/mini';
import { CANCELLED, failureOf } from '../../protocol/failure';
import type { AnyRequest, Call } from '../../protocol/messages';
import { fromWebview, type ToWebview } from '../../protocol/webview';

export interface Route {
  request: AnyRequest;
  handler(params: unknown, call: Call<unknown>): unknown;
}

/** The extension's end of a page's requests. Only a listed request, with valid parameters, reaches a handler. */
export class WebviewChannel implements vscode.Disposable {
  private readonly running = new Map<number, AbortController>();
  private readonly listening: vscode.Disposable;

  constructor(
    private readonly webview: Pick<vscode.Webview, 'postMessage' | 'onDidReceiveMessage'>,
    private readonly routes: ReadonlyMap<string, Route>,
    onReady: () => void,
  ) {
    this.listening = webview.onDidReceiveMessage((raw: unknown) => {
      const message = fromWebview.safeParse(raw).data;
      if (message?.type === 'request') {
        void this.answer(message.id, message.method, message.params);
      } else if (message?.type === 'cancel') {
        this.running.get(message.id)?.abort();
      } else if (message?.type === 'ready') {
        // A reloaded page numbers its requests from the start again.
        this.cancelAll();
        onReady();
      }
    });
  }

  post(message: ToWebview): void {
    void this.webview.postMessage(message);
  }

  cancelAll(): void {
    for (const [id, controller] of this.running) {
      controller.abort();
      this.post({ type: 'failure', id, failure: CANCELLED });
    }
    this.running.clear();
  }

  dispose(): void {
    this.listening.dispose();
    for (const controller of this.running.values()) controller.abort();
  }

  private async answer(id: number, method: string, raw: unknown): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    const reply = (message: ToWebview): void => {
      if (!signal.aborted) this.post(message);
    };
    this.running.set(id, controller);
    try {
      const route = this.routes.get(method);
      if (!route) throw new Error(`This panel may not request ${method}.`);
      const params = route.request.params.safeParse(raw);
      if (!params.success) throw new Error(`Bad parameters for ${method}: ${z.prettifyError(params.error)}`);
      const report = (progress: unknown): void => reply({ type: 'progress', id, progress });
      const result = await route.handler(params.data, { signal, report });
      reply({ type: 'result', id, result });
    } catch (error) {
      reply({ type: 'failure', id, failure: failureOf(error) });
    } finally {
      if (this.running.get(id) === controller) this.running.delete(id);
    }
  }
}
