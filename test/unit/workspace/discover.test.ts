import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { discoverPairs } from '../../../src/project/workspace/discover';
import { folderWith } from '../../support/folder';

const named = (...names: string[]) => Object.fromEntries(names.map((name) => [name, 'A line.\n']));
const both = (...stems: string[]) => stems.flatMap((stem) => [`${stem}.de`, `${stem}.en`]);

describe('discovering corpora', () => {
  it('tunes on dev files, leaves test files out and skips packages', async () => {
    const root = folderWith({
      ...named(...both('train', 'latest', 'valid', 'newstest2014', 'test/a', 'node_modules/x/train', 'phrasewright/en-de/a')),
      'glossary.csv': 'en,de\ncat,Katze\n',
    });
    expect(await discoverPairs(root)).toMatchObject([
      { languages: ['en', 'de'], corpora: both('latest', 'train'), dev: both('valid'), test: both('newstest2014', 'test/a'), glossary: ['glossary.csv'] },
    ]);
  });

  it('follows linked folders, survives a loop and lists no file twice', async () => {
    const root = folderWith(named(...both('own/a')));
    symlinkSync(folderWith(named(...both('b'))), path.join(root, 'data'));
    symlinkSync(path.join(root, 'own'), path.join(root, 'own-again'));
    symlinkSync(root, path.join(root, 'own/loop'));
    expect(await discoverPairs(root)).toMatchObject([{ corpora: both('data/b', 'own/a') }]);
  });

  it('proposes every two of three languages, each with its own files', async () => {
    const proposals = await discoverPairs(folderWith(named('a.en', 'a.de', 'a.fr')));
    expect(proposals.map(({ languages, corpora }) => `${languages}: ${corpora}`)).toEqual(['en,de: a.de,a.en', 'en,fr: a.en,a.fr', 'de,fr: a.de,a.fr']);
  });

  it('joins a lone regional variant to its language, and keeps two variants apart', async () => {
    const root = folderWith({ ...named('a.en', 'a.pt-BR', 'b.en-US', 'b.pt-BR', 'c.en', 'c.pt-PT') });
    const proposals = await discoverPairs(root);
    expect(proposals.map(({ languages, corpora }) => `${languages}: ${corpora.length}`)).toEqual(['en,pt-BR: 4', 'en,pt-PT: 2']);
  });

  it('learns from a test file when there is nothing else', async () => {
    expect(await discoverPairs(folderWith(named(...both('test'))))).toMatchObject([{ corpora: both('test'), test: [] }]);
  });
});
