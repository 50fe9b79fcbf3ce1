import { setImmediate } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { WebviewChannel } from '../../../src/extension/webview/channel';
import type { Call } from '../../../src/protocol/messages';
import { openPlace } from '../../../src/protocol/webview';

/** A channel whose one request waits until the test finishes it. */
function connect() {
  const posted: unknown[] = [];
  const calls: { params: unknown; signal: AbortSignal; finish(result: unknown): void }[] = [];
  let receive: (message: unknown) => void;
  const handler = (params: unknown, { signal }: Call<unknown>) => new Promise((finish) => calls.push({ params, signal, finish }));
  const channel = new WebviewChannel({
    postMessage: async (message) => posted.push(message) > 0,
    onDidReceiveMessage: (listener) => {
      receive = listener;
      return { dispose: () => undefined };
    },
  }, new Map([[openPlace.method, { request: openPlace, handler }]]), () => undefined);
  const send = async (message: unknown) => {
    receive(message);
    await setImmediate();
  };
  const ask = (id: number, params: unknown = { uri: 'file:///a' }, method = openPlace.method) => send({ type: 'request', id, method, params });
  return { channel, posted, calls, send, ask };
}

describe("a webview's channel", () => {
  it('lets only a listed request with valid parameters reach a handler', async () => {
    const { posted, calls, send, ask } = connect();
    for (const message of [undefined, 'ready', { type: 'request' }, { type: 'other', id: 1 }]) await send(message);
    await ask(1, {}, 'phrasewright/train');
    await ask(2, { uri: 'command:quit' });
    await ask(3, { uri: 'file:///a', extra: true });
    expect(posted).toMatchObject([
      { id: 1, failure: { message: expect.stringContaining('may not request') } },
      { id: 2, failure: { message: expect.stringContaining('Bad parameters') } },
    ]);
    expect(calls.map(({ params }) => params)).toEqual([{ uri: 'file:///a' }]);
  });

  it('aborts a superseded request, and answers only the other', async () => {
    const { posted, calls, send, ask } = connect();
    await ask(1);
    await send({ type: 'cancel', id: 1 });
    await ask(2);
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    calls.forEach(({ finish }, at) => finish(at));
    await setImmediate();
    expect(posted).toEqual([{ type: 'result', id: 2, result: 1 }]);
  });

  it("gives a reloaded page no answer to the old page's request of the same number", async () => {
    const { channel, posted, calls, send, ask } = connect();
    await ask(1);
    await send({ type: 'ready' });
    await ask(1);
    calls[0].finish('old');
    await setImmediate();
    expect(posted).toMatchObject([{ type: 'failure', id: 1, failure: { kind: 'cancelled' } }]);
    channel.dispose();
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, true]);
  });
});
