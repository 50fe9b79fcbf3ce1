import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import iconv from 'iconv-lite';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { exportTmx } from '../../../src/project/documents/export-tmx';
import { pretranslateFile } from '../../../src/project/documents/pretranslate-file';
import { translateProse } from '../../../src/project/documents/pretranslate-text';
import type { PretranslateOptions } from '../../../src/project/documents/translating';
import { EN_DE, type Files, folderWith, poHeader, read, sheetRows, workbook, xliff12 } from './support';

/** Capitalises words, and leaves tags and placeholders alone. */
const shout = (text: string) => text.replace(/<[^>]*>|\{\w*\}|%\w|(\p{L}+)/gu, (all, word) => word?.toUpperCase() ?? all);

async function pretranslated(files: Files, options?: Partial<PretranslateOptions>, output = 'out') {
  const at = folderWith(files);
  const warnings: string[] = [];
  const counts = await pretranslateFile(at(Object.keys(files)[0]), at(output), { pair: EN_DE, translate: shout, onWarning: (text) => warnings.push(text), ...options });
  const bytes = readFileSync(at(output));
  return { ...counts, bytes, text: bytes.toString(), warnings: warnings.join('\n') };
}

const TEMPLATE = `msgid ""
msgstr ""
"Project-Id-Version: a 1\\n"
"PO-Revision-Date: 2020-01-01 00:00+0000\\n"
"Last-Translator: none\\n"
"Language-Team: none\\n"
"Language: \\n"
"MIME-Version: 1.0\\n"
"Content-Type: text/plain; charset=CHARSET\\n"
"Content-Transfer-Encoding: 8bit\\n"
"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\\n"

#, c-format
msgid "one café"
msgid_plural "%d cafés"
msgstr[0] ""
msgstr[1] ""

msgid "say \\"hi\\"\\nagain\\n"
msgstr ""
`;

describe('pre-translating', () => {
  it('changes no byte of a file that has nothing to fill, however it was saved', async () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'ü', 'ß', ' ', '.') }).map((value) => `ä${value}`);
    const kinds = fc.constantFrom<[string, (a: string, b: string) => string]>(
      ['a.po', (a, b) => `# c\n\n\nmsgid   "${a}"\nmsgstr ""\n  "${b}"`],
      ['a.xlf', (a, b) => xliff12(`<trans-unit  id='1' ><source>${a}</source><!-- c --><target>&#120;${b}</target></trans-unit>`)],
      ['a.csv', (a, b) => `Title\n\nen;de\n"${a}";${b}\n\n`],
    );
    const saves = fc.constantFrom<[string, boolean]>(['utf8', false], ['utf8', true], ['utf16le', true], ['utf16be', true], ['utf16le', false], ['win1252', false]);
    await fc.assert(fc.asyncProperty(kinds, saves, fc.constantFrom('\n', '\r\n', '\r'), text, text, async ([name, make], [encoding, addBOM], ending, a, b) => {
      const bytes = iconv.encode(make(a, b).replaceAll('\n', ending), encoding, { addBOM });
      expect(await pretranslated({ [name]: bytes })).toMatchObject({ bytes, kept: 1, filled: 0 });
    }), { seed: 3, numRuns: 80 });
  });

  it('fills only empty targets, in the file’s encoding and line endings', async () => {
    const save = (entry: string) => iconv.encode(`${poHeader('de', 'ISO-8859-1')}#, fuzzy\nmsgid "a"\nmsgstr "ä"\n\n${entry}\n`.replaceAll('\n', '\r\n'), 'latin1');
    expect(await pretranslated({ 'a.po': save('msgid "tür"\nmsgstr ""') })).toMatchObject({ bytes: save('#, fuzzy\nmsgid "tür"\nmsgstr "TÜR"'), filled: 1, kept: 1 });
  });

  it('completes a template with every plural form of the language', async () => {
    const { text } = await pretranslated({ 'a.pot': TEMPLATE }, { pair: { source: 'en', target: 'pl' } });
    expect(text).toMatch(/Language: pl[^]*charset=UTF-8[^]*nplurals=3/);
    expect(text).toContain('msgstr[0] "ONE CAFÉ"\nmsgstr[1] "%d CAFÉS"\nmsgstr[2] "%d CAFÉS"\n');
  });

  it.skipIf(spawnSync('msgfmt', ['--version']).error).each(['de', 'ru', 'ar', 'pl', 'ja'])('writes PO for %s that msgfmt --check accepts, drafts included', async (target) => {
    const { text } = await pretranslated({ 'a.pot': TEMPLATE }, { pair: { source: 'en', target } });
    const { status, stderr } = spawnSync('msgfmt', ['--check', '--use-fuzzy', '-o', folderWith({})('a.mo'), '-'], { input: text.replace(/ fuzzy,|#, fuzzy\n/g, ''), encoding: 'utf8' });
    expect(status, stderr).toBe(0);
  });

  it('escapes what the encoding lacks where the format can, and otherwise leaves the target and says why', async () => {
    const translate = (text: string) => (text === 'a' ? 'Ω🙂' : '„b“');
    const xml = `<?xml version="1.0" encoding="ISO-8859-1"?>${xliff12('<trans-unit id="1"><source>a</source></trans-unit>')}`;
    expect((await pretranslated({ 'a.xlf': xml }, { translate })).text).toContain('>&#x3A9;&#x1F642;</target>');
    const po = await pretranslated({ 'a.po': `${poHeader('de', 'ISO-8859-1')}msgid "a"\nmsgstr ""\n\nmsgid "b"\nmsgstr ""\n` }, { translate });
    expect(po).toMatchObject({ filled: 1, left: 1, warnings: expect.stringMatching(/a\.po:8: iso-8859-1 cannot hold "Ω"/) });
    expect(po.text).toContain('msgstr "\\"b\\""');
  });

  it('fills a JSON locale from its sibling, or starts one from the source', async () => {
    const source = '{"@@locale": "en", "a": "one", "@a": {"description": "keep"}, "b": "two", "n": 3}';
    expect((await pretranslated({ 'de.json': '{"a": "eins"}', 'en.json': source }, {}, 'de.json')).text).toBe('{"a": "eins", "b": "TWO"}');
    expect((await pretranslated({ 'en.json': source, 'de.json': '{"a": "eins"}' }, {}, 'de.json')).text).toBe('{"a": "eins", "b": "TWO"}');
    expect((await pretranslated({ 'en.json': source }, {}, 'de.json')).text).toBe(source.replace('"en"', '"de"').replace('one', 'ONE').replace('two', 'TWO'));
  });

  it('names the locale of a new ARB file with an underscore, as Flutter does', async () => {
    const { text } = await pretranslated({ 'app_en.arb': '{"@@locale": "en", "a": "one"}' }, { pair: { source: 'en', target: 'pt-BR' } });
    expect(text).toBe('{"@@locale": "pt_BR", "a": "ONE"}');
  });

  it('fills a workbook with strings, never formulas, and leaves its other parts and formulas alone', async () => {
    const formula = '<row><c t="str"><v>x</v></c><c t="str"><f>T(Z1)</f><v></v></c></row>';
    const book = workbook({ S: sheetRows(['en', 'de'], ['=sum(a)', ''], ['door', 'Tür'], ['a &amp; b']) + formula });
    const { bytes, ...counts } = await pretranslated({ 'a.xlsx': book });
    expect(counts).toMatchObject({ filled: 2, kept: 1, left: 1 });
    expect((await read({ 'a.xlsx': bytes })).pairs).toEqual([['=sum(a)', '=SUM(A)'], ['door', 'Tür'], ['a & b', 'A & B']]);
    const { 'xl/worksheets/0.xml': sheet, ...others } = unzipSync(bytes);
    expect(strFromU8(sheet).match(/<f>.*?<\/f>/g)).toEqual(['<f>T(Z1)</f>']);
    expect(unzipSync(book)).toMatchObject(others);
  });

  it('reads and writes gzip', async () => {
    expect(gunzipSync((await pretranslated({ 'a.tsv.gz': gzipSync('en\tde\na\t\n') }, {}, 'b.tsv.gz')).bytes).toString()).toBe('en\tde\na\tA\n');
  });

  it.each([
    ['other languages', { 'a.po': `${poHeader('fr')}msgid "a"\nmsgstr ""\n` }, 'out', 'but the model goes from en to de'],
    ['a syntax error', { 'a.po': 'msgid "a\nmsgstr ""\n' }, 'out', 'a.po:1:'],
    ['mixed encodings', { 'a.csv': Buffer.concat([Buffer.from('en,de\nü,ü\n'), Buffer.from('ü,\n', 'latin1')]) }, 'out', 'would change on saving'],
    ['prose onto itself', { 'a.txt': 'a' }, 'a.txt', 'would replace its source'],
  ])('refuses %s', async (_name, files, output, message) => {
    await expect(pretranslated(files, {}, output)).rejects.toThrow(message);
  });

  it('writes nothing once cancelled, or over a file that changed meanwhile', async () => {
    const at = folderWith({ 'a.csv': 'en,de\na,\nb,\n' });
    const controller = new AbortController();
    const cancel = () => (controller.abort(new Error('stop')), 'x');
    await expect(pretranslateFile(at('a.csv'), at('out'), { pair: EN_DE, translate: cancel, signal: controller.signal })).rejects.toThrow('stop');
    expect(existsSync(at('out'))).toBe(false);
    const meddle = () => (writeFileSync(at('a.csv'), 'newer'), 'x');
    await expect(pretranslateFile(at('a.csv'), at('a.csv'), { pair: EN_DE, translate: meddle })).rejects.toThrow('it changed');
    expect(readFileSync(at('a.csv'), 'utf8')).toBe('newer');
  });
});

describe('prose', () => {
  const markdown = async (text: string, translate = shout) => (await translateProse(text, 'a.md', { pair: EN_DE, translate })).text;

  it('keeps the lines of plain text', async () => {
    expect((await pretranslated({ 'a.txt': '\uFEFFone\r\n\r\n\ttwo' })).text).toBe('\uFEFFONE\r\n\r\n\tTWO');
  });

  it.each([
    ['---\ntitle: keep\n---\n# Head #\n', '---\ntitle: keep\n---\n# HEAD #\n'],
    ['Run `ls -l` at <https://example.org/a> or https://example.org/b\n\n```js\nlet a\n```\n\n    code', 'RUN `ls -l` AT <https://example.org/a> OR https://example.org/b\n\n```js\nlet a\n```\n\n    code'],
    ['- [x] a **bold _word_**\n  1. [link](a.md "tip") ![pic](b.png)', '- [x] A **BOLD _WORD_**\n  1. [LINK](a.md "tip") ![pic](b.png)'],
    ['> [!NOTE]\n> first part\n> other part', '> [!NOTE]\n> FIRST PART\n> OTHER PART'],
    ['| a | b \\| c |\n|---|:-:|\n| d | |', '| A | B \\| C |\n|---|:-:|\n| D | |'],
    ['Wow\\![link](a.md)', 'WOW\\![LINK](a.md)'],
    ['See [guide].\n\n[guide]: a.md', 'SEE [GUIDE][guide].\n\n[guide]: a.md'],
    ['one  \ntwo \\*stars\\* snake_case <span>tag</span>\n\n<div>\nraw\n</div>', 'ONE  \nTWO \\*STARS\\* SNAKE_CASE <span>TAG</span>\n\n<div>\nraw\n</div>'],
  ])('keeps the structure of %j', async (text, expected) => {
    expect(await markdown(text)).toBe(expected);
  });

  it('keeps a link whose words the translation lost, and drops such emphasis', async () => {
    expect(await markdown('[a](b.md) *c* d', () => '<md1></md1> x<md2>,</md2> y')).toBe('[a](b.md) x, y');
  });

  it('offers a wrapped sentence whole, and lets no translation become markup', async () => {
    const seen: string[] = [];
    expect(await markdown('one\n*two*', (text) => (seen.push(text), '1. *<md1> x </md1>'))).toBe('1\\. \\* *x*');
    expect(seen).toEqual(['one <md1>two</md1>']);
  });
});

describe('exporting TMX', () => {
  it('writes well-formed XML that reads back as the same pairs', async () => {
    const at = folderWith({ 'a.csv': 'en,de\n"a <b> & ""c""\nd",]]> ü\nbell\x07,x\n' });
    await exportTmx([at('a.csv')], EN_DE, at('a.tmx'));
    new SaxesParser().write(readFileSync(at('a.tmx'), 'utf8')).close();
    expect((await read({ 'a.tmx': readFileSync(at('a.tmx')) })).pairs).toEqual([['a <b> & "c"\nd', ']]> ü'], ['bell ', 'x']]);
  });

  it('leaves an earlier export and the corpus as they were when it fails', async () => {
    const at = folderWith({ 'a.en': 'a\nb\n', 'a.de': 'c\n', 'old.tmx': 'old' });
    await expect(exportTmx([at('a.en')], EN_DE, at('old.tmx'))).rejects.toThrow('2 lines');
    await expect(exportTmx([at('a.en')], EN_DE, at('a.de'))).rejects.toThrow('one of its own corpora');
    expect([readFileSync(at('old.tmx'), 'utf8'), readdirSync(at('.')).length]).toEqual(['old', 3]);
  });
});
