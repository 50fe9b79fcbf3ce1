import * as z from 'zod/mini';
import { CANCELLED, RequestError } from '../../src/protocol/failure';
import type { Request } from '../../src/protocol/messages';
import { resultSchema } from '../../src/protocol/page-schemas';
import { toWebview, type FromWebview, type ToWebview } from '../../src/protocol/webview';
import { vscode } from './vscode-api';

/** A long list may have a fault in every row. */
const LONGEST_REASON = 300;

let lastId = 0;

/** Asks the extension, or through it the server. The page's WebviewHost must list the request. Throws a RequestError. */
export function request<Params, Result, Progress>(
  { method }: Request<Params, Result, Progress>,
  params: NoInfer<Params>,
  { signal }: { signal?: AbortSignal } = {},
): Promise<Result> {
  if (signal?.aborted) return Promise.reject(new RequestError(CANCELLED));
  const id = ++lastId;
  const finished = new AbortController();
  return new Promise<Result>((resolve, reject) => {
    listen((message) => {
      if (!('id' in message) || message.id !== id) return;
      if (message.type === 'failure') reject(new RequestError(message.failure));
      if (message.type !== 'result') return;
      const { data, error } = resultSchema({ method }).safeParse(message.result);
      if (error) reject(new RequestError({ kind: 'internal', message: `Bad result of ${method}: ${z.prettifyError(error).slice(0, LONGEST_REASON)}` }));
      else resolve(data as Result);
    }, finished.signal);
    signal?.addEventListener('abort', () => {
      post({ type: 'cancel', id });
      reject(new RequestError(CANCELLED));
    }, { signal: finished.signal });
    post({ type: 'request', id, method, params });
  }).finally(() => finished.abort());
}

export function post(message: FromWebview): void {
  vscode.postMessage(message);
}

export function listen(listener: (message: ToWebview) => void, until?: AbortSignal): void {
  window.addEventListener('message', ({ data }) => {
    const message = toWebview.safeParse(data).data;
    if (message) listener(message);
  }, { signal: until });
}
