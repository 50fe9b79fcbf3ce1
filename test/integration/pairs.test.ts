import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { getStatus } from '../../src/protocol/pairs';
import { createPair, discoverCorpora, trainPair } from '../../src/protocol/training';
import { translateTexts } from '../../src/protocol/translation';
import { folderWith } from '../support/folder';
import { TestServer, uriOf } from '../support/server';
import { toyFiles } from '../support/toy-corpus';

const PAIR = { source: 'en', target: 'es', corpora: ['toy.*'], options: { tune: false } };

async function serve(files: Record<string, string | object>) {
  const root = folderWith(files);
  const server = await TestServer.start(root);
  onTestFinished(() => server.stop());
  const status = async () => (await server.request(getStatus, {})).pairs[0];
  const translate = async (text: string) => (await server.request(translateTexts, { pair: (await status()).id, texts: [text] }))[0].text;
  const configure = (pair: object) => writeFileSync(path.join(root, 'phrasewright.json'), JSON.stringify({ pairs: [pair] }));
  const train = async () => server.request(trainPair, { pair: (await status()).id, threads: 1 });
  return { root, server, status, translate, configure, train };
}

describe('a pair on the server', () => {
  it('is set up and trained in a folder that has only an untranslated PO file', async () => {
    const { server, status, translate, train } = await serve({ 'app.po': 'msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "Open"\nmsgstr ""\n' });
    const [{ folder, languages: [source, target], corpora }] = await server.request(discoverCorpora, {});
    await server.request(createPair, { folder, source, target, corpora });
    expect(await train()).toMatchObject({ pairs: 0 });
    expect(await status()).toMatchObject({ source: 'en', target: 'de', state: 'ready' });
    expect(await translate('Open')).toBe('Open');
  });

  it('is trained with no corpus at all', async () => {
    const { train } = await serve({ 'phrasewright.json': { pairs: [{ source: 'en', target: 'de', corpora: [] }] } });
    expect(await train()).toMatchObject({ pairs: 0 });
  });

  it('follows its list of glossaries, and reports the lines of saved work that it cannot use', async () => {
    const { root, status, translate, configure, train } = await serve({
      ...toyFiles(),
      'terms.csv': 'en,es\ncat,minino\n',
      'phrasewright/en-es/weights.jsonl': '\nnonsense\n',
      'phrasewright.json': { pairs: [PAIR] },
    });
    await train();
    expect(await translate('The black cat')).toBe('El gato negro');
    expect((await status()).warnings).toEqual([{
      message: expect.stringMatching(/^phrasewright.en-es.weights\.jsonl:2: .*damaged/),
      place: { uri: uriOf(path.join(root, 'phrasewright/en-es/weights.jsonl')), line: 2 },
    }]);

    configure({ ...PAIR, glossary: ['terms.csv'] });
    expect(await translate('The black cat')).toContain('minino');
    writeFileSync(path.join(root, 'phrasewright/en-es/weights.jsonl'), '');
    expect(await status()).toMatchObject({ state: 'ready', warnings: [] });
  });

  it('takes the first system of its options as the default, without training again', async () => {
    const withSystems = (...systems: string[]) => ({ ...PAIR, options: { tune: false, systems } });
    const { status, configure, train } = await serve({ ...toyFiles(), 'phrasewright.json': { pairs: [withSystems('phrase', 'giati')] } });
    await train();
    configure(withSystems('giati', 'phrase'));
    expect(await status()).toMatchObject({ state: 'ready', model: { systems: ['giati', 'phrase'] } });
    configure(withSystems('word', 'giati', 'phrase'));
    expect(await status()).toMatchObject({ state: 'stale', model: { systems: ['giati', 'phrase'] } });
  });
});
