import { vscode } from './vscode-api';
import { CANCELLED, RequestError } from '../../src/protocol/failure';
import type { CallOptions, Request } from '../../src/protocol/messages';
import { toWebview, type FromWebview, type ToWebview } from '../../src/protocol/webview';

let lastId = 0;

/** Asks the extension, or through it the server. The page's WebviewHost must list the request. Throws a RequestError. */
export function request<Params, Result, Progress>(
  { method }: Request<Params, Result, Progress>,
  params: NoInfer<Params>,
  { signal, onProgress }: CallOptions<NoInfer<Progress>> = {},
): Promise<Result> {
  if (signal?.aborted) return Promise.reject(new RequestError(CANCELLED));
  const id = ++lastId;
  const finished = new AbortController();
  return new Promise<Result>((resolve, reject) => {
    listen((message) => {
      if (!('id' in message) || message.id !== id) return;
      if (message.type === 'progress') onProgress?.(message.progress as Progress);
      else if (message.type === 'result') resolve(message.result as Result);
      else reject(new RequestError(message.failure));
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
