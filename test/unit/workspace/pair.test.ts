import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { findPair, prepareToWrite } from '../../../src/project/workspace/pair';
import { folderWith } from '../../support/folder';

const config = (...pairs: object[]) => ({ 'phrasewright.json': { pairs: pairs.map((pair) => ({ source: 'en', target: 'de', corpora: [], ...pair })) } });

describe('a configured pair', () => {
  it('expands globs, exclusions and Windows paths, and keeps the tuning set out of training', async () => {
    const root = folderWith({
      ...config({ corpora: ['tm/*.tmx', '!tm/old*', 'more\\manual (2).tsv'], dev: ['tm/dev.tmx'] }),
      'tm/a.tmx': '', 'tm/old.tmx': '', 'tm/dev.tmx': '', 'more/manual (2).tsv': '',
    });
    const { request, work } = await findPair(path.join(root, 'tm'));
    expect(request.corpora).toEqual([path.join(root, 'tm/a.tmx'), path.join(root, 'more/manual (2).tsv')]);
    expect(request.dev).toEqual([path.join(root, 'tm/dev.tmx')]);
    expect([request.model, work]).toEqual([path.join(root, '.phrasewright/en-de'), path.join(root, 'phrasewright/en-de')]);
  });

  it('reads corpora that lie outside the workspace', async () => {
    const root = folderWith({ 'project/phrasewright.json': config({ corpora: ['../shared/*.tmx'] })['phrasewright.json'], 'shared/a.tmx': '' });
    expect((await findPair(path.join(root, 'project'))).request.corpora).toEqual([path.join(root, 'shared/a.tmx')]);
  });

  it('reports a pattern that matches nothing at its line', async () => {
    const { unmatched } = await findPair(folderWith(config({ corpora: ['a.tmx'] })));
    expect(unmatched).toEqual([{ line: 7, message: expect.stringContaining('"a.tmx" matches no file') }]);
  });

  it('must be chosen when there are several', async () => {
    const root = folderWith(config({}, { target: 'fr' }));
    await expect(findPair(root)).rejects.toThrow(/en-de, en-fr; choose one/);
    expect((await findPair(root, { target: 'FR' })).request.target).toBe('fr');
  });

  it('keeps its model out of git', async () => {
    const root = folderWith(config({}));
    await prepareToWrite(await findPair(root));
    expect(readFileSync(path.join(root, '.phrasewright/.gitignore'), 'utf8')).toBe('*\n');
  });

  it('says why the folder of its model cannot be made', async () => {
    const root = folderWith({ ...config({}), '.phrasewright': '' });
    await expect(prepareToWrite(await findPair(root))).rejects.toThrow(/\.phrasewright: could not be written: part of the path is a file/);
  });

  it.each(['.phrasewright', '.phrasewright/en-de', 'phrasewright', 'phrasewright/en-de/weights.jsonl'])(
    'refuses to write when %s links out of the workspace',
    async (link) => {
      const [root, outside] = [folderWith(config({})), folderWith()];
      mkdirSync(path.dirname(path.join(root, link)), { recursive: true });
      symlinkSync(outside, path.join(root, link));
      await expect(prepareToWrite(await findPair(root))).rejects.toThrow(/out of the workspace/);
      expect(readdirSync(outside)).toEqual([]);
    },
  );
});
