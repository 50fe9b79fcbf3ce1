import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { alignDocumentFiles, correctLink, getAlignment, getHighlight, renderAlignment, trainSecondAligner } from '../../src/protocol/alignment';
import { setOption } from '../../src/protocol/panels';
import { searchPhrases, setPhraseRule } from '../../src/protocol/phrases';
import { trainPair } from '../../src/protocol/training';
import { getTargetEdits, getUnitAt } from '../../src/protocol/units';
import { runCli } from '../support/cli';
import { folderWith } from '../support/folder';
import { COMMANDS, modelOf, writePairs } from '../support/loop-model';
import { TestServer, uriOf } from '../support/server';

async function serve(files: Record<string, string> = {}) {
  const config = '{ // Ours.\n  "pairs": [{ "source": "en", "target": "de", "corpora": ["corpus.txt"], "options": { "tune": false, "extras": [] } }]\n}';
  const root = folderWith({ 'phrasewright.json': config, ...files });
  const file = (name: string) => path.join(root, name);
  writePairs(file('corpus.txt'), COMMANDS);
  const server = await TestServer.start(root);
  onTestFinished(() => server.stop());
  return { server, file, pair: (await server.pairIds())[0] };
}

describe('units', () => {
  it('are found with a closed partner and around a syntax error, but not in other languages or in code', async () => {
    const { server, file } = await serve({ 'a.en': 'One\nTwo\n', 'a.de': '', 'en/x.js': 'a\n', 'de/x.js': 'b\n' });
    const at = async (name: string, text: string, line: number, languageId?: string) =>
      server.request(getUnitAt, { uri: await server.open(file(name), text, languageId), position: { line, character: 1 } });
    expect((await at('a.de', 'Eins\nZwei\n', 1)).unit).toMatchObject({ source: 'Two', target: 'Zwei' });
    expect((await at('de.po', 'msgid "One"\nmsgstr "Ein\n\nmsgid "Two"\nmsgstr "Zwei"\n', 4)).unit).toMatchObject({ source: 'Two' });
    await expect(server.request(getTargetEdits, { uri: uriOf(file('de.po')), key: 'Two', text: 'x', state: 'done' })).rejects.toThrow(/de\.po:2/);
    expect(await at('fr.po', 'msgid ""\nmsgstr "Language: fr\\n"\n\nmsgid "One"\nmsgstr "Un"\n', 4)).toEqual({});
    expect(await at('de/x.js', 'b\n', 0, 'javascript')).toEqual({});
  });
});

describe('an option', () => {
  it('is written with the comments kept, and refused if it is wrong', async () => {
    const { server, file, pair } = await serve();
    await server.request(setOption, { pair, name: 'aligner', value: 'hmm' });
    await expect(server.request(setOption, { pair, name: 'aligner', value: 'none' })).rejects.toThrow(/"aligner"/);
    expect(readFileSync(file('phrasewright.json'), 'utf8')).toMatch(/Ours\.[^]*"aligner": "hmm"/);
  });
});

describe('the highlight and the hover', () => {
  const [source, target] = ['Open the old card.', 'Öffne die alte Karte.'];
  const files = {
    'a.po': `msgid ""\nmsgstr "Language: de\\n"\n\nmsgid "Open \\"the\\" "\n"old card."\nmsgstr "Öffne \\"die\\" alte "\n"Karte."\n`,
    'a.xlf': `<xliff version="1.2"><file source-language="en" target-language="de"><body><trans-unit id="1">
      <source>Open <g id="1">the</g> old card.</source><target>&#214;ffne <g id="1">die</g> alte Karte.</target></trans-unit></body></file></xliff>`,
    'b.xlf': `<xliff version="2.0" srcLang="en" trgLang="de"><file id="f"><unit id="1">
      <segment><source>${source}</source><target>${target}</target></segment></unit></file></xliff>`,
    'a.tmx': `<tmx version="1.4"><header srclang="en"/><body>
      <tu><tuv xml:lang="de"><seg>${target}</seg></tuv><tuv xml:lang="en"><seg>${source}</seg></tuv></tu></body></tmx>`,
    'a.csv': `en,de\r\n"Open ""the"" old card.","Öffne ""die"" alte Karte."\r\n`,
    'a.tsv': `de\ten\n${target}\t${source}\n`,
    'locales/de.json': '{ "open": "\\u00d6ffne die alte Karte." }',
    'a.de': `\n${target}\n`,
  };
  const partners: Record<string, string> = { 'locales/en.json': `{ "other": "x", "open": "${source}" }`, 'a.en': `\n${source}\n` };

  it('find a word and its counterpart in every bilingual format, past escapes and tags', async () => {
    const all: Record<string, string> = { ...files, ...partners };
    const { server, file, pair } = await serve(all);
    await server.request(trainPair, { pair, threads: 1 });
    const documents = new Map(Object.entries(all).map(([name, text]) => [uriOf(file(name)), TextDocument.create(name, '', 1, text)]));
    for (const [name, text] of Object.entries(files)) {
      const uri = await server.open(file(name), text);
      const position = documents.get(uri)!.positionAt(text.indexOf('Karte') + 2);
      const found = await server.request(getHighlight, { uri, position });
      const marked = [...found?.source ?? [], ...found?.target ?? []].map((place) => documents.get(place.uri)!.getText(place.range));
      expect.soft(marked, name).toEqual(['card', 'Karte']);
      expect.soft(await server.connection.sendRequest('textDocument/hover', { textDocument: { uri }, position }), name)
        .toMatchObject({ contents: { value: expect.stringMatching(/Translations of “card”[^]*\*\*Karte\*\* \| 100%[^]*corpus/) } });
    }
  });
});

describe('the grid', () => {
  it("shows a translation with the decoder's phrases, and follows a ban and a pin", async () => {
    const { server, pair } = await serve();
    await server.request(trainPair, { pair, threads: 1 });
    const shown = () => server.request(getAlignment, { pair, source: 'Copy the old card now.' });
    const { boxes, ...view } = await shown();
    expect(view).toMatchObject({ origin: 'translation', target: 'Kopiere die alte Karte jetzt.', links: [0, 1, 2, 3, 4, 5].map((at) => [at, at]) });
    expect(boxes.reduce((words, box) => words + box.sourceEnd - box.sourceStart, 0)).toBe(6);
    await server.request(setPhraseRule, { pair, source: ['card'], target: ['Karte'], rule: 'ban' });
    expect((await shown()).target).not.toContain('Karte');
    await server.request(setPhraseRule, { pair, source: ['card'], target: ['Liste'], rule: 'pin' });
    expect((await shown()).target).toContain('Liste');
  });

  it('refuses a link or a page that cannot be, and saves nothing', async () => {
    const { server, file, pair } = await serve();
    await server.request(trainPair, { pair, threads: 1 });
    const texts = { pair, source: 'Open the file.', target: 'Öffne die Datei.' };
    await expect(server.request(correctLink, { ...texts, link: [4, 0] })).rejects.toThrow(/no such word/);
    await expect(server.request(correctLink, { ...texts, link: [-1, 0] })).rejects.toThrow(/link\[0\]/);
    await expect(server.request(getAlignment, { ...texts, second: '../model' })).rejects.toThrow(/no aligner/);
    await expect(server.request(searchPhrases, { ...texts, offset: 0, limit: 1e6 })).rejects.toThrow(/limit/);
    expect(existsSync(file('phrasewright/en-de/alignments.jsonl'))).toBe(false);
  });

  it('keeps a second aligner for as long as the corpus is the same', async () => {
    const { server, file, pair } = await serve();
    const second = async () => (await server.request(getAlignment, { pair, source: 'Copy the old card now.', second: 'ibm2' })).second;
    await server.request(trainPair, { pair, threads: 1 });
    expect(await second()).toBeUndefined();
    await server.request(trainSecondAligner, { pair, aligner: 'ibm2', threads: 1 });
    const kept = statSync(file('.phrasewright/en-de/aligners/ibm2.bin')).ino;
    await server.request(trainPair, { pair, threads: 1 });
    await server.request(trainSecondAligner, { pair, aligner: 'ibm2', threads: 1 });
    expect(statSync(file('.phrasewright/en-de/aligners/ibm2.bin')).ino).toBe(kept);
    expect((await second())?.links).toContainEqual([3, 3]);
    writePairs(file('corpus.txt'), COMMANDS.slice(1));
    await server.request(trainPair, { pair, threads: 1 });
    expect(await second()).toBeUndefined();

    const svg = await server.request(renderAlignment, { pair, source: 'a < b & </text><script>', target: 'a', format: 'svg' });
    expect(svg).not.toContain('<script');
    await expect(server.request(getAlignment, { pair, source: 'word '.repeat(300) })).rejects.toThrow(/up to 250 words/);
  });
});

describe('aligning documents', () => {
  const documents = {
    'a.md': '# Step 1\n\nOpen the *file*\nnamed "Paris". Print page 12.\n\n```\ncode\n```\n\n=SUM is the formula for 40 cards.\n',
    'b.md': '# Schritt 1\n\nÖffne die *Datei* namens "Paris". Drucke Seite 12.\n\n=SUM ist die Formel für 40 Karten.\n',
  };

  it.each(['out.tsv', 'out.csv'])('writes %s so that training reads it', (output) => {
    const root = folderWith(documents);
    const languages = ['--source', 'en', '--target', 'de'];
    expect(runCli(root, ['align-documents', 'a.md', 'b.md', ...languages, '--output', output]).stderr).toContain('4 pairs');
    expect(readFileSync(path.join(root, output), 'utf8')).toContain("'=SUM");
    const read = runCli(root, ['corpus', output, '--drafts', ...languages]).stdout.trim().split('\n').map((line) => JSON.parse(line));
    expect(read.map(({ source }) => source)).toEqual(['Step 1', 'Open the file named "Paris".', 'Print page 12.', '=SUM is the formula for 40 cards.']);
    expect(read[2].target).toBe('Drucke Seite 12.');
  });

  it('takes the languages from a model, and refuses one of the other direction', async () => {
    const { folder } = await modelOf(COMMANDS, { options: { extras: [] } });
    const run = (...args: string[]) => runCli(folderWith(documents), ['align-documents', ...args, '--model', folder, '--output', 'out.tsv']);
    expect(run('a.md', 'b.md')).toMatchObject({ status: 0, stderr: expect.stringContaining('4 pairs') });
    expect(run('b.md', 'a.md', '--source', 'de', '--target', 'en')).toMatchObject({ status: 2, stderr: expect.stringContaining('translates en to de') });
  });

  it.each([
    ['a.md', 'out.tsv', /name two different files/], ['empty.txt', 'out.tsv', /no text to align/],
    ['phrasewright.json', 'out.tsv', /not running text/], ['b.md', 'out.txt', /name a \.tsv or \.csv file/],
  ])('refuses %s with %s, and writes nothing', async (target, output, message) => {
    const { server, file } = await serve({ ...documents, 'empty.txt': ' \n' });
    const files = { source: uriOf(file('a.md')), target: uriOf(file(target)), output: uriOf(file(output)) };
    await expect(server.request(alignDocumentFiles, { ...files, languages: { source: 'en', target: 'de' } })).rejects.toThrow(message);
    expect(existsSync(file(output))).toBe(false);
  });
});
