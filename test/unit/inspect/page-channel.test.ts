import { afterAll, expect, it, vi } from 'vitest';
import { decodeDevSet, tryWeights } from '../../../src/protocol/weights';

const page = new EventTarget();
let answer: unknown;
vi.stubGlobal('window', page);
vi.stubGlobal('acquireVsCodeApi', () => ({
  postMessage: ({ id }: { id: number }) => page.dispatchEvent(new MessageEvent('message', { data: { type: 'result', id, result: answer } })),
}));
afterAll(() => void vi.unstubAllGlobals());
const { request } = await import('../../../webview/shared/channel');

it("gives a page only a result that passes its request's schema", async () => {
  const decode = () => request(decodeDevSet, { pair: 'pair', system: 'phrase', weights: {} });
  answer = { bleu: 20, sentences: 3 };
  expect(await decode()).toEqual(answer);
  await expect(request(tryWeights, {})).rejects.toThrow('Bad result of phrasewright/tryWeights');
  answer = { bleu: '20', sentences: 3 };
  await expect(decode()).rejects.toThrow(/Bad result.*bleu/s);
  answer = null;
  expect(await request(tryWeights, {})).toBeNull();
});
