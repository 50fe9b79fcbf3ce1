import { appendFileSync, cpSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { getStatus } from '../../src/protocol/pairs';
import { createPair, discoverCorpora, trainPair } from '../../src/protocol/training';
import { translateTexts } from '../../src/protocol/translation';
import { folderWith } from '../support/folder';
import { TestServer, trainWorkspace, uriOf } from '../support/server';

const CORPUS = {
  'a.en': 'The cat sleeps.\nThe dog sleeps.\nThe cat eats.\nA dog eats.\n\n',
  'a.de': 'Die Katze schläft.\nDer Hund schläft.\nDie Katze frisst.\nEin Hund frisst.\nAllein.\n',
};
const PAIR = { source: 'en', target: 'de', corpora: ['a.en', 'a.de'], options: { tune: false } };
const configured = (...pairs: object[]) => folderWith({ ...CORPUS, 'phrasewright.json': { pairs } });
const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 60_000 });

async function serve(...folders: string[]) {
  const server = await TestServer.start(...folders);
  onTestFinished(() => server.stop());
  return server;
}

async function trained() {
  const root = configured(PAIR);
  const server = await serve(root);
  const [pair] = await server.pairIds();
  await server.request(trainPair, { pair, threads: 1 });
  const translate = async (text: string) => (await server.request(translateTexts, { pair, texts: [text] }))[0];
  return { root, server, pair, translate };
}

describe('the language server', () => {
  it('goes from bare corpora to a translation whose spans index the whole text', async () => {
    const server = await serve(folderWith(CORPUS));
    const [{ folder, languages: [source, target], corpora }] = await server.request(discoverCorpora, {});
    const { pair } = await server.request(createPair, { folder, source, target, corpora });
    await expect(server.request(translateTexts, { pair, texts: ['x'] })).rejects.toMatchObject({ data: { kind: 'no-model', pair } });

    const summary = await server.request(trainPair, { pair, threads: 1 });
    expect(summary).toMatchObject({ pairs: 4, files: [{ names: ['a.en', 'a.de'], skipped: [{ count: 1, firstLine: 5 }] }] });
    const text = '  The cat sleeps.\r\n\r\n\tThe cat eats zucchini. ';
    const [result] = await server.request(translateTexts, { pair, texts: [text] });
    expect(result.text).toBe('  Die Katze schläft.\r\n\r\n\tDie Katze frisst zucchini. ');
    expect(result.unknown.map(({ start, end }) => result.text.slice(start, end))).toEqual(['zucchini']);
    const links = result.words.map((link) => `${text.slice(link.source.start, link.source.end)}=${result.text.slice(link.target.start, link.target.end)}`);
    expect(links).toContain('eats=frisst');
  });

  it('notices changed corpora, and a model that another process trained', async () => {
    const { root, server, pair, translate } = await trained();
    expect((await translate('Birds sing.')).text).toBe('Birds sing.');
    appendFileSync(path.join(root, 'a.en'), 'Birds sing.\n');
    appendFileSync(path.join(root, 'a.de'), 'Vögel singen.\n');
    await eventually(() => server.status.pairs[0].state).toBe('stale');

    server.changedModels.length = 0;
    await trainWorkspace(root);
    await eventually(() => server.changedModels).toEqual([pair]);
    expect(server.status.pairs[0].state).toBe('ready');
    expect((await translate('Birds sing.')).text).toBe('Vögel singen.');
  });

  it('translates with the previous model during training, and keeps it when training is cancelled', async () => {
    const { root, server, pair, translate } = await trained();
    const model = path.join(root, '.phrasewright/en-de');
    const files = () => readdirSync(model).map((name) => readFileSync(path.join(model, name), 'base64'));
    const before = files();
    for (const side of ['en', 'de']) writeFileSync(path.join(root, `a.${side}`), readFileSync(`media/sample/corpus/help.${side}`, 'utf8').repeat(300));

    const controller = new AbortController();
    let onProgress = () => {};
    const begun = new Promise<void>((resolve) => (onProgress = resolve));
    const training = server.request(trainPair, { pair, threads: 1 }, { signal: controller.signal, onProgress });
    await begun;
    expect((await translate('The cat sleeps.')).text).toBe('Die Katze schläft.');
    await expect(server.request(trainPair, { pair })).rejects.toThrow(/being trained already/);
    controller.abort();
    await expect(training).rejects.toMatchObject({ data: { kind: 'cancelled' } });
    expect(files()).toEqual(before);
    expect(server.status.pairs[0]).toMatchObject({ training: false, state: 'stale' });
  });

  it('stops a long translation when it is cancelled, even one on a single line', async () => {
    const { server, pair } = await trained();
    const controller = new AbortController();
    const texts = ['The cat sleeps. '.repeat(50_000)];
    const translating = server.request(translateTexts, { pair, texts }, { signal: controller.signal, onProgress: () => controller.abort() });
    await expect(translating).rejects.toMatchObject({ data: { kind: 'cancelled' } });
  });

  it('reports a truncated model, and recovers by retraining', async () => {
    const { root, server, pair, translate } = await trained();
    const model = path.join(root, '.phrasewright/en-de');
    for (const name of readdirSync(model)) truncateSync(path.join(model, name), 100);
    await expect(translate('The cat sleeps.')).rejects.toMatchObject({ data: { kind: 'bad-model', pair } });
    expect(server.status.pairs[0].state).toBe('broken');
    await server.request(trainPair, { pair, threads: 1 });
    expect((await translate('The cat sleeps.')).text).toBe('Die Katze schläft.');
  });

  it('serves several pairs in several folders, as folders come and go', async () => {
    const [first, second] = [configured(PAIR, { ...PAIR, source: 'de', target: 'en' }), folderWith()];
    cpSync(first, second, { recursive: true });
    const server = await serve(first);
    const change = (added: string[], removed: string[]) => server.connection.sendNotification('workspace/didChangeWorkspaceFolders', {
      event: { added: added.map((folder) => ({ uri: uriOf(folder) })), removed: removed.map((folder) => ({ uri: uriOf(folder) })) },
    });
    await change([second], []);
    const ids = await server.pairIds();
    await server.request(trainPair, { pair: ids[3], threads: 1 });
    expect(server.status.pairs.map(({ state }) => state)).toEqual(['untrained', 'untrained', 'untrained', 'ready']);
    expect(await server.request(translateTexts, { pair: ids[3], texts: ['Die Katze frisst.'] })).toMatchObject([{ text: 'The cat eats.' }]);
    await change([], [second]);
    await expect(server.request(translateTexts, { pair: ids[3], texts: [] })).rejects.toMatchObject({ data: { kind: 'no-pair' } });
  });

  it('shows mistakes of phrasewright.json at their line until they are mended', async () => {
    const root = configured({ ...PAIR, target: 5 });
    const file = path.join(root, 'phrasewright.json');
    const server = await serve(root);
    expect((await server.request(getStatus, {})).mistakes).toMatchObject([{ line: 5 }]);
    expect(server.diagnostics(file)).toMatchObject([{ range: { start: { line: 4 } }, message: expect.stringContaining('"target"') }]);
    writeFileSync(file, JSON.stringify({ pairs: [PAIR] }));
    await eventually(() => server.diagnostics(file)).toEqual([]);
  });

  it('refuses malformed parameters, and a folder that is not in the workspace', async () => {
    const server = await serve(folderWith());
    await expect(server.connection.sendRequest(translateTexts.method, { pair: 'x', texts: 'y' })).rejects.toMatchObject({ code: -32602 });
    const outside = folderWith();
    await expect(server.request(createPair, { ...PAIR, folder: uriOf(outside) })).rejects.toThrow(/not a folder of this workspace/);
    expect(readdirSync(outside)).toEqual([]);
  });
});
