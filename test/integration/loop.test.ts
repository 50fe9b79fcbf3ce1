import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { expect, it, onTestFinished, vi } from 'vitest';
import { checkCorpus, pretranslateDocument } from '../../src/protocol/files';
import { completeTarget, confirmSegment, fillSegment, findOpenSegment, listConfirmed } from '../../src/protocol/loop';
import { getStatus } from '../../src/protocol/pairs';
import { trainPair } from '../../src/protocol/training';
import type { DocumentEdits } from '../../src/protocol/units';
import { folderWith } from '../support/folder';
import { COMMANDS } from '../support/loop-model';
import { TestServer } from '../support/server';

const entry = (source: string, target = '') => `msgid "${source}"\nmsgstr "${target}"\n\n`;
const CORPUS = COMMANDS.map(([source, target]) => `${source} ||| ${target}\n`).join('');

/** A server with one file open, and the editor's copy of that file. */
async function session(corpora: string[], name: string, files: Record<string, string>) {
  const root = folderWith({ ...files, 'phrasewright.json': { version: 1, pairs: [{ source: 'en', target: 'de', corpora, options: { tune: false } }] } });
  const server = await TestServer.start(root);
  onTestFinished(() => server.stop());
  const [pair] = await server.pairIds();
  const file = path.join(root, name);
  const uri = await server.open(file, files[name]);
  let document = TextDocument.create(uri, 'plaintext', 1, files[name]);
  const write = async (text: string) => {
    document = TextDocument.create(uri, 'plaintext', document.version + 1, text);
    await server.connection.sendNotification('textDocument/didChange', { textDocument: { uri, version: document.version }, contentChanges: [{ text }] });
  };
  return {
    server, pair, uri, file, write,
    text: () => document.getText(),
    train: () => server.request(trainPair, { pair, threads: 1 }),
    apply: ({ edits }: DocumentEdits) => write(TextDocument.applyEdits(document, edits)),
    /** The cursor just after some text. */
    after: (text: string) => ({ uri, position: document.positionAt(document.getText().indexOf(text) + text.length) }),
  };
}

it('learns from nothing: the first confirmed pair helps with the second, with no training asked for', async () => {
  const { server, after } = await session([], 'de.po', { 'de.po': entry('Open the file', 'Öffne die Datei') + entry('Open the file now') });
  expect(await server.request(completeTarget, after('now"\nmsgstr "'))).toBeNull();
  expect(await server.request(confirmSegment, after('Öffne'))).toMatchObject({ kind: 'learned' });
  expect((await server.request(completeTarget, after('now"\nmsgstr "')))?.text).toBe('Öffne die Datei now');
});

it('offers ghost text only at the end of a target', async () => {
  const { server, after, train } = await session(['c.txt'], 'de.po', { 'c.txt': CORPUS, 'de.po': `# Öffne\n${entry('Open the new card now.', 'Öffne die n')}` });
  await train();
  const offered = await Promise.all(['# Öffne', 'msgid "Open', 'now.', 'msgstr', '"Öffne', 'die n', 'die n"'].map((text) => server.request(completeTarget, after(text))));
  expect(offered.map((ghost) => ghost?.text)).toEqual([undefined, undefined, undefined, undefined, undefined, 'eue Karte jetzt.', undefined]);
});

it('keeps the mark of a plural entry until each form is confirmed, and replaces a pair that is confirmed again', async () => {
  const po = '#, fuzzy\nmsgid "one day"\nmsgid_plural "many days"\nmsgstr[0] "ein Tag"\nmsgstr[1] "viele Tage"\n';
  const { server, pair, after, apply, text, write } = await session([], 'de.po', { 'de.po': po });
  const confirm = async (place: string) => {
    const outcome = await server.request(confirmSegment, after(place));
    if (outcome.kind === 'learned') await apply(outcome.edits);
    return (await server.request(findOpenSegment, { ...after(place), way: 'after-confirming' }))?.selection.range.start.line;
  };
  expect([await confirm('ein Tag'), text()]).toEqual([4, po]);
  expect([await confirm('viele Tage'), text()]).toEqual([undefined, po.replace('#, fuzzy\n', '')]);
  await write(text().replace('viele', 'etliche'));
  await confirm('etliche');
  expect((await server.request(listConfirmed, { pair })).map(({ target }) => target)).toEqual(['etliche Tage', 'ein Tag']);
});

it('objects once to a lost placeholder', async () => {
  const { server, pair, after, file } = await session([], 'de.po', { 'de.po': entry('Open %s', 'Öffne es') });
  await vi.waitFor(() => expect(server.diagnostics(file)).toMatchObject([{ message: expect.stringContaining('lacks %s') }]), 60_000);
  const message = 'the translation lacks %s';
  expect(await server.request(confirmSegment, after('Öffne'))).toEqual({ kind: 'objection', message });
  await server.request(confirmSegment, { ...after('Öffne'), despite: message });
  expect(await server.request(listConfirmed, { pair })).toHaveLength(1);
});

it('goes on line by line through pre-translated parallel text, which has no review mark', async () => {
  const files = { 'c.txt': CORPUS, 'a.en': 'Open the old card now.\nCopy the file.\nPrint the new page now.\n', 'a.de': '' };
  const { server, pair, uri, train, apply, after, text } = await session(['c.txt'], 'a.de', files);
  await train();
  await apply(await server.request(pretranslateDocument, { pair, uri }));
  expect(text()).toBe('Öffne die alte Karte jetzt.\nKopiere die Datei.\nDrucke die neue Seite jetzt.\n');
  await server.request(confirmSegment, after('Öffne'));
  expect((await server.request(findOpenSegment, { ...after('Öffne'), way: 'after-confirming' }))?.selection.range.start.line).toBe(2);
});

it('offers other translations of an unsure word', async () => {
  const corpus = CORPUS + ['Halt', 'Stopp', 'Ende'].flatMap((word) => ['file', 'list', 'page'].map((noun) =>
    `${noun} finish ||| ${{ file: 'Datei', list: 'Liste', page: 'Seite' }[noun]} ${word}\n`)).join('');
  const { server, uri, file, train, apply, after, text } = await session(['c.txt'], 'de.po', { 'c.txt': corpus, 'de.po': entry('card finish') });
  await train();
  await apply((await server.request(fillSegment, after('msgstr "'))).edits);
  await vi.waitFor(() => expect(server.diagnostics(file)).toMatchObject([{ code: 'unsure-word' }]), 60_000);
  const diagnostics = server.diagnostics(file);
  const actions = await server.connection.sendRequest<{ command: { arguments: [never] } }[]>('textDocument/codeAction', {
    textDocument: { uri }, range: diagnostics[0].range, context: { diagnostics },
  });
  expect(actions).toHaveLength(3);
  const { position, source, text: chosen } = actions[0].command.arguments[0];
  expect(text()).not.toContain(chosen);
  await apply((await server.request(fillSegment, { uri, position, choice: { source, text: chosen } })).edits);
  expect(text()).toContain(`msgstr "Karte ${chosen}"`);
});

it('is not out of date for drafts and confirmed pairs saved into a corpus, but is for other changes', async () => {
  const po = entry('Open', 'Öffnen') + entry('Close') + entry('Print');
  const { server, pair, uri, file, train, apply, write, after, text } = await session(['de.po'], 'de.po', { 'de.po': po });
  await train();
  const stateOnSaving = async () => {
    writeFileSync(file, text());
    return (await server.request(getStatus, {})).pairs[0].state;
  };
  await write(po.replace('Öffnen', 'Aufmachen').replace('""', '"Schließen"'));
  await apply(await server.request(pretranslateDocument, { pair, uri }));
  await server.request(confirmSegment, after('Schließen'));
  expect(await stateOnSaving()).toBe('stale');
  await server.request(confirmSegment, after('Aufmachen'));
  expect(await stateOnSaving()).toBe('ready');
  await write(text().replace(entry('Open', 'Aufmachen'), '') + entry('Save', 'Sichern'));
  expect(await stateOnSaving()).toBe('stale');
});

it('shows why training failed at its line, and clears that once the mended file is saved', async () => {
  const files = { 'a.en': 'One\nTwo\nThree\n', 'a.de': 'Eins\n\nZwei\nDrei\n' };
  const { server, pair, uri, file, train, write } = await session(['a.en', 'a.de'], 'a.de', files);
  await expect(train()).rejects.toThrow('has 3 lines');
  await vi.waitFor(() => expect(server.diagnostics(file)).toContainEqual(expect.objectContaining({ code: 'unequal-lines' })), 60_000);
  await write(readFileSync(file, 'utf8').replace('\n\n', '\n'));
  writeFileSync(file, 'Eins\nZwei\nDrei\n');
  await server.connection.sendNotification('textDocument/didSave', { textDocument: { uri } });
  await vi.waitFor(() => expect(server.diagnostics(file)).toEqual([]), 60_000);
  expect(await server.request(checkCorpus, { pair })).toEqual({ faults: 0, judgedAlignment: false });
});

it('checks every pair again when their files are saved together', async () => {
  const targets = ['de', 'fr'];
  const pairs = targets.map((target) => ({ source: 'en', target, corpora: [`${target}/a.en`, `${target}/a.${target}`] }));
  const texts = targets.flatMap((target) => [[`${target}/a.en`, 'One\nTwo\n'], [`${target}/a.${target}`, 'Eins\n']]);
  const root = folderWith({ ...Object.fromEntries(texts), 'phrasewright.json': { pairs } });
  const server = await TestServer.start(root);
  onTestFinished(() => server.stop());
  const unequal = () => texts.flatMap(([name]) => server.diagnostics(path.join(root, name))).filter(({ code }) => code === 'unequal-lines');
  for (const pair of await server.pairIds()) await server.request(checkCorpus, { pair });
  expect(unequal().length).toBeGreaterThanOrEqual(2);
  for (const target of targets) {
    const file = path.join(root, target, `a.${target}`);
    writeFileSync(file, 'Eins\nZwei\n');
    await server.connection.sendNotification('textDocument/didSave', { textDocument: { uri: await server.open(file, 'Eins\nZwei\n') } });
  }
  await vi.waitFor(() => expect(unequal()).toEqual([]), 60_000);
});

it('reports a lost placeholder once in an open corpus that has not been trained on', async () => {
  const { server, pair, file } = await session(['de.po'], 'de.po', { 'de.po': entry('Open %s', 'Öffne es') });
  expect(await server.request(checkCorpus, { pair })).toMatchObject({ faults: 1 });
  await vi.waitFor(() => expect(server.diagnostics(file)).toMatchObject([{ code: 'target-placeholders' }]), 60_000);
});
