import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { readCorpora, summaryWarnings } from '../../../src/project/corpora/read';
import { surveyFiles } from '../../../src/project/corpora/survey';
import { EN_DE, folderWith, poHeader, read, sheetRows, tmx, tu, workbook, xliff2 } from './support';

describe('line-parallel files', () => {
  it.each([
    ['train.de', 'train.en'], ['a.en.txt', 'a.de.txt'], ['a_en.txt', 'a_de.txt'], ['en.txt', 'de.txt'], ['en/a.txt', 'de/a.txt'],
    ['x.de-en.en', 'x.de-en.de'], ['x.en-de.de', 'x.en-de.en'], ['a.EN-us', 'a.de_DE'], ['a.eng', 'a.deu'], ['english.txt', 'german.txt'], ['a.src', 'a.tgt'],
  ])('%s finds %s', async (named, partner) => {
    const isEnglish = /(en|EN-us|eng|src|english)(\.txt|\/a.txt)?$/.test(named);
    const files = { [named]: isEnglish ? 'door\n' : 'Tür\n', [partner]: isEnglish ? 'Tür\n' : 'door\n' };
    expect((await read(files)).pairs).toEqual([['door', 'Tür']]);
  });

  it('reads two named partners once, gzipped or not, and passes over a third language', async () => {
    const at = folderWith({ 'a.en.gz': gzipSync('door\n'), 'a.de': 'Tür\n', 'a.fr': 'porte\n' });
    const summaries = await readCorpora(['a.de', 'a.en.gz', 'a.fr'].map(at), EN_DE, () => undefined);
    expect(summaries).toMatchObject([{ file: at('a.en.gz'), targetFile: at('a.de'), format: 'parallel', pairs: 1 }]);
  });

  it('prefers the region asked for', async () => {
    const files = { 'a.en': 'bus\n', 'a.pt-BR': 'ônibus\n', 'a.pt-PT': 'autocarro\n' };
    expect((await read(files, { source: 'en', target: 'pt-PT' })).pairs).toEqual([['bus', 'autocarro']]);
  });

  it('skips a pair with a blank side and says so, or keeps it when asked', async () => {
    const files = { 'a.en': 'one\ntwo\n\nfour\n', 'a.de': 'eins\n \n\nvier\n\n\n' };
    const { found, warnings } = await read(files);
    expect(found.map(({ target, line }) => [target, line])).toEqual([['eins', 1], ['vier', 4]]);
    expect(warnings).toMatch(/a\.en:2: skipped 1 entry with an empty target/);
    expect((await read(files, EN_DE, { keepEmpty: true })).pairs).toHaveLength(4);
  });

  it.each([[0, 1], [137, 1], [499, 1], [200, 30]])('refuses unequal files and finds a loss at line index %i of %i lines', async (at, lost) => {
    const random = new Random(at);
    const sizes = Array.from({ length: 500 }, () => 10 + random.below(120));
    const side = (letter: string) => sizes.map((size) => letter.repeat(size * (0.9 + 0.2 * random.next())));
    const error = await read({ 'a.en': side('a').join('\n'), 'a.de': side('b').toSpliced(at, lost).join('\n') }).catch((thrown) => thrown);
    expect(error.message).toContain(`a.en has 500 lines but a.de has ${500 - lost}`);
    expect(Math.abs(error.place.line - (at + 1))).toBeLessThanOrEqual(2);
  });

  it('says how to name a file that has no partner, and that a file is missing', async () => {
    await expect(read({ 'a.en': 'door\n' })).rejects.toThrow(/no partner.*train\.en and train\.de/);
    await expect(readCorpora([folderWith({})('gone.tmx')], EN_DE, () => undefined)).rejects.toThrow(/gone\.tmx: there is no such file/);
  });
});

describe('triple-pipe lines', () => {
  it('are not paired up with the file for the other direction', async () => {
    expect((await read({ 'a.en-de': 'door ||| Tür\n', 'a.de-en': 'ja ||| yes\n' })).pairs).toEqual([['door', 'Tür']]);
  });

  it('follow the order in the name, and never guess at a line with two separators', async () => {
    const { pairs, warnings } = await read({ 'a.de-en': 'Tür ||| door\nja|||yes ||| 0-0\na ||| b ||| c\nalone\n' });
    expect(pairs).toEqual([['door', 'Tür'], ['yes', 'ja']]);
    expect(warnings).toMatch(/:3: .*more than one \|\|\|\n.*:4: .*no \|\|\|/);
  });
});

describe('JSON locale files', () => {
  it('pair by key at any depth and in any order, and report the keys that do not', async () => {
    const { found, warnings } = await read({
      'de/app.json': '{\n"list": ["eins"],\n"menu": {"open": "Öffnen"}, // note\n"old": "Alt", "__proto__": "Urbild",}',
      'en/app.json': '{"menu": {"open": "Open", "shut": "Shut"},\n"list": ["one"], "size": 3, "__proto__": "proto"}',
    });
    expect(found.map(({ source, target, line, targetLine }) => [source, target, line, targetLine]))
      .toEqual([['Open', 'Öffnen', 1, 3], ['one', 'eins', 2, 2], ['proto', 'Urbild', 2, 4]]);
    expect(warnings).toMatch(/such as old[^]*1 entry with an empty target/);
  });

  it('leave out notes for the translator', async () => {
    const locale = (text: string) => JSON.stringify({ '@@locale': 'x', a: { message: text, description: 'A note' }, '@a': { description: 'A note' } });
    expect((await read({ 'app_en.arb': locale('door'), 'app_de.arb': locale('Tür') })).pairs).toEqual([['door', 'Tür']]);
  });

  it('name the target file when its encoding was guessed', async () => {
    const { warnings } = await read({ 'en.json': '{"a": "door"}', 'de.json': Buffer.from('{"a": "Tür"}', 'latin1') });
    expect(warnings).toMatch(/en\.json: in de\.json, it is not UTF-8/);
  });

  it('are refused at the line of a syntax error, or when nested too deeply', async () => {
    await expect(read({ 'en.json': '{"a": "x"}', 'de.json': '{\n"a" "y"}' })).rejects.toThrow(/de\.json:2: .*colon expected/);
    await expect(read({ 'en.json': '[}'.repeat(50_000), 'de.json': '{}' })).rejects.toThrow('limit of 200');
  });
});

it('among several corpora, one in other languages is a warning', async () => {
  const at = folderWith({ 'fr.po': `${poHeader('fr')}msgid "a"\nmsgstr "b"\n`, 'a.tsv': 'door\tTür\n' });
  const summaries = await readCorpora([at('fr.po'), at('a.tsv')], EN_DE, () => undefined);
  expect(summaries.map(({ pairs }) => pairs)).toEqual([0, 1]);
  expect(summaryWarnings(summaries)).toEqual([expect.stringContaining('the file holds fr')]);
});

it('the survey names the corpora among files, with their languages, and passes over the rest', async () => {
  const files = {
    'a.en': 'x', 'a.de': 'y', 'i18n/en.json': '{}', 'i18n/pt-br.json': '{}',
    'm.tmx': tmx(tu({ 'DE-de': 'b', en: 'a' })), 'd.xlf': xliff2(''), 'fr.po': poHeader('fr'),
    't.csv': 'Key,English,Italian\n1,a,b\n', 'w.xlsx': workbook({ S: sheetRows(['es', 'en']) }),
    'package.json': '{}', 'run.sh': 'x', 'run.ts': 'x', 'README.de.md': 'x', 'README.en.md': 'x', 'sales.csv': 'id,price\n1,2\n', 'bad.xlsx': 'x', 'bad.tmx': '\0\0\0\0\0',
  };
  const at = folderWith(files);
  expect(await surveyFiles([...Object.keys(files), 'gone.po'].map(at))).toEqual([
    { files: [at('a.en'), at('a.de')], languages: ['en', 'de'], directed: false },
    { files: [at('i18n/en.json'), at('i18n/pt-br.json')], languages: ['en', 'pt-BR'], directed: false },
    { files: [at('m.tmx')], languages: ['en', 'de-DE'], directed: true },
    { files: [at('d.xlf')], languages: ['en', 'de'], directed: true },
    { files: [at('fr.po')], languages: ['en', 'fr'], directed: true },
    { files: [at('t.csv')], languages: ['en', 'it'], directed: false },
    { files: [at('w.xlsx')], languages: ['es', 'en'], directed: false },
  ]);
});
