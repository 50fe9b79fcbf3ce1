import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, watch, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it, onTestFinished } from 'vitest';
import { confirmSegment, listConfirmed } from '../../src/protocol/loop';
import { trainPair } from '../../src/protocol/training';
import { translateTexts } from '../../src/protocol/translation';
import { CLI, runCli } from '../support/cli';
import { folderWith } from '../support/folder';
import { TestServer } from '../support/server';
import { TOY_PAIRS, toyFiles } from '../support/toy-corpus';

const SENTENCE = 'The red wolf hears a wolf.\n';
const TRANSLATION = 'El lobo rojo oye un lobo.\n';
const MODEL = '.phrasewright/en-es';

/** Pairs that the toy corpus lacks, all different. */
const newPairs = (name: string, count: number) =>
  Array.from({ length: count }, (_, i) => [`The ${name} ${'o'.repeat(i + 1)}x sings.`, `El ${name} ${'u'.repeat(i + 1)}z canta.`]);
const asLines = (pairs: string[][]) => pairs.map((pair) => `${pair.join(' ||| ')}\n`).join('');

function trainedWorkspace(files: Record<string, string> = {}) {
  const pairs = [{ source: 'en', target: 'es', corpora: ['toy.en', 'toy.es'], options: { tune: false } }];
  const root = folderWith({ ...toyFiles(), ...files, 'phrasewright.json': { pairs } });
  expect(runCli(root, ['train', '--threads', '1']).status).toBe(0);
  return root;
}

/** A server with a PO file open that holds `pairs`. */
async function openWindow(root: string, name: string, pairs: string[][]) {
  const server = await TestServer.start(root);
  onTestFinished(() => server.stop());
  const [pair] = await server.pairIds();
  const uri = await server.open(path.join(root, `${name}.es.po`), pairs.map(([source, target]) => `msgid "${source}"\nmsgstr "${target}"\n\n`).join(''));
  return {
    server,
    pair,
    confirm: (index: number) => server.request(confirmSegment, { uri, position: { line: 3 * index + 1, character: 9 } }),
    confirmed: async () => (await server.request(listConfirmed, { pair })).map(({ source, target }) => [source, target]),
  };
}

describe('SIGKILL', () => {
  it.each([1, 7])('after %i confirmations, with more under way, loses none that was acknowledged', async (count) => {
    const root = trainedWorkspace();
    const pairs = newPairs('owl', 20);
    const { server, confirm } = await openWindow(root, 'first', pairs);
    const acknowledged: string[][] = [];
    // A write to the dead server's pipe is expected here.
    server.process.stdin.on('error', () => undefined);
    await Promise.allSettled(pairs.map(async (pair, index) => {
      if ((await confirm(index)).kind === 'learned' && acknowledged.push(pair) === count) server.process.kill('SIGKILL');
    }));
    expect(acknowledged.length).toBeGreaterThanOrEqual(count);

    const next = await openWindow(root, 'second', newPairs('fox', 1));
    expect(await next.confirm(0)).toMatchObject({ kind: 'learned' });
    expect(await next.confirmed()).toEqual(expect.arrayContaining([...acknowledged, ...newPairs('fox', 1)]));
    expect(runCli(root, ['translate'], `${acknowledged[0][0]}\n${SENTENCE}`).stdout).toBe(`${acknowledged[0][1]}\n${TRANSLATION}`);
  });

  it('as tuning saves leaves a whole model, and does not block the next run', async () => {
    const root = trainedWorkspace(toyFiles(TOY_PAIRS.slice(0, 30), 'dev'));
    const tune = ['tune', 'dev.en', 'dev.es', '--threads', '1'];
    const child = spawn(process.execPath, [CLI, ...tune], { cwd: root, stdio: 'ignore' });
    const watcher = watch(path.join(root, MODEL), () => child.kill('SIGKILL'));
    await once(child, 'exit');
    watcher.close();
    expect(runCli(root, ['translate'], SENTENCE).stdout).toBe(TRANSLATION);
    expect(runCli(root, tune).status).toBe(0);
    expect(readdirSync(path.join(root, MODEL))).toEqual(['model.bin']);
  });
});

describe('a lack of room', () => {
  it.skipIf(process.platform === 'win32')('on the disk stops learning with the reason, and keeps what was confirmed', () => {
    const [early, late] = [newPairs('owl', 2), newPairs('fox', 60)];
    const root = trainedWorkspace({ 'early.txt': asLines(early), 'late.txt': asLines(late) });
    expect(runCli(root, ['learn', 'early.txt']).status).toBe(0);
    const full = spawnSync('sh', ['-c', 'ulimit -f 4; exec "$@"', 'sh', process.execPath, CLI, 'learn', 'late.txt'], { cwd: root, encoding: 'utf8' });
    expect([full.status, full.stderr]).toEqual([1, expect.stringMatching(/error: .*could not be written/)]);
    expect(runCli(root, ['translate'], `${early[1][0]}\n`).stdout).toBe(`${early[1][1]}\n`);

    expect(runCli(root, ['learn', 'late.txt']).status).toBe(0);
    expect(runCli(root, ['translate'], late.map(([source]) => `${source}\n`).join('')).stdout).toBe(late.map(([, target]) => `${target}\n`).join(''));
  });

  it('in memory stops training with the reason, and keeps the model', () => {
    const root = trainedWorkspace();
    const before = readFileSync(path.join(root, MODEL, 'model.bin'));
    const words = (line: number) => Array.from({ length: 10 }, (_, i) => `w${(10 * line + i).toString(36).replace(/\d/g, (digit) => 'αβγδεζηθικ'[+digit])}`).join(' ');
    for (const side of ['en', 'es']) writeFileSync(path.join(root, `toy.${side}`), Array.from({ length: 100_000 }, (_, line) => `${words(line)}\n`).join(''));
    const { status, stderr } = spawnSync(process.execPath, ['--max-old-space-size=40', CLI, 'train', '--threads', '1'], { cwd: root, encoding: 'utf8' });
    expect([status, stderr]).toEqual([1, expect.stringContaining('not enough memory')]);
    expect(readFileSync(path.join(root, MODEL, 'model.bin')).equals(before)).toBe(true);
  });
});

describe('two windows and the command line on one workspace', () => {
  it('lose no confirmation while all of them learn and train at once', async () => {
    const [owls, foxes, bats] = ['owl', 'fox', 'bat'].map((name) => newPairs(name, 12));
    const root = trainedWorkspace({ 'bats.txt': asLines(bats) });
    const windows = await Promise.all([openWindow(root, 'first', owls), openWindow(root, 'second', foxes)]);
    const cli = (...args: string[]) => promisify(execFile)(process.execPath, [CLI, ...args], { cwd: root });
    await Promise.all([
      cli('learn', 'bats.txt'),
      cli('train', '--fresh', '--threads', '1'),
      ...windows.map(({ server, pair }) => server.request(trainPair, { pair, threads: 1 })),
      ...windows.map(async ({ confirm }) => {
        for (const index of owls.keys()) expect(await confirm(index)).toMatchObject({ kind: 'learned' });
      }),
    ]);

    const all = [...owls, ...foxes, ...bats];
    for (const { server, pair, confirmed } of windows) {
      await expect.poll(async () => (await confirmed()).sort(), { timeout: 60_000 }).toEqual(all.toSorted());
      const translations = await server.request(translateTexts, { pair, texts: all.map(([source]) => source) });
      expect(translations.map(({ text }) => text)).toEqual(all.map(([, target]) => target));
    }
    expect(readdirSync(path.join(root, MODEL))).toEqual(['model.bin']);
  });
});
