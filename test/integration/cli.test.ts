import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, runCli } from '../support/cli';
import { folderWith } from '../support/folder';
import { TOY_ARGUMENTS, TOY_PAIRS, toyFiles } from '../support/toy-corpus';

const UNSEEN = 'The red wolf hears a wolf.';

function trained(flags: string[] = [], files: Record<string, string> = {}) {
  const folder = folderWith({ ...toyFiles(), ...files });
  const run = (args: string[], input?: string) => runCli(folder, [...args, '--model', 'model'], input);
  const training = run(['train', ...TOY_ARGUMENTS, '--threads', '1', ...flags]);
  expect(training.status, training.stderr).toBe(0);
  return { folder, run, training };
}

describe('the command line', () => {
  it('trains, tunes on a held-out slice, and translates line for line in every output form', async () => {
    const { folder, run, training } = trained();
    expect(training.stdout).toBe('');
    expect(training.stderr).toMatch(/Trained en-es on 360 pairs .*BLEU \d+/);
    expect(run(['translate'], `${UNSEEN}\n\n  The grey Zork sees a cat.\n`).stdout)
      .toMatch(/^El lobo rojo oye un lobo\.\n\n {2}El (Zork gris|gris Zork) ve un gato\.\n$/);

    const nbest = run(['translate', '--nbest', '3'], `${UNSEEN}\n`).stdout.trimEnd().split('\n').map((line) => line.split(' ||| '));
    expect(nbest.map(([index]) => index)).toEqual(['0', '0', '0']);
    expect(new Set(nbest.map(([, text]) => text)).size).toBe(3);
    expect(nbest[0][2]).toMatch(/languageModel= -\d/);
    expect(nbest.map((fields) => Number(fields[3]))).toEqual(nbest.map((fields) => Number(fields[3])).sort((a, b) => b - a));

    const { text, words, features } = JSON.parse(run(['translate', '--json'], UNSEEN).stdout);
    const links = words.map(({ source, target }: Record<string, { start: number; end: number }>) =>
      `${UNSEEN.slice(source.start, source.end)}=${text.slice(target.start, target.end)}`);
    expect(links).toEqual(expect.arrayContaining(['red=rojo', 'hears=oye']));
    expect(features.words).toBe(7);

    // A program that waits for each answer before it sends the next line.
    const child = spawn(process.execPath, [CLI, 'translate', '--model', 'model'], { cwd: folder });
    child.stdin.write(`${UNSEEN}\n`);
    expect(String(await once(child.stdout, 'data'))).toBe('El lobo rojo oye un lobo.\n');
    child.stdin.end();
    expect(await once(child, 'exit')).toEqual([0, null]);
  });

  it('gives the same model and translations on one thread and on two', () => {
    const { folder, run } = trained();
    expect(runCli(folder, ['train', ...TOY_ARGUMENTS, '--threads', '2', '--model', 'other']).status).toBe(0);
    expect(readFileSync(path.join(folder, 'other/model.bin')).equals(readFileSync(path.join(folder, 'model/model.bin')))).toBe(true);
    const input = TOY_PAIRS.slice(0, 120).map(([source]) => source.replace(' a ', ' a white ')).join('\n');
    const [one, two] = ['1', '2'].map((threads) => run(['translate', '--threads', threads], input).stdout);
    expect(one.split('\n')).toHaveLength(121);
    expect(two).toBe(one);
  });

  it('learns from the columns that it is told', () => {
    const { run } = trained(['--no-tune'], { 'more.tsv': 'old\tUn zorro canta.\tA fox sings.\n' });
    expect(run(['learn', 'more.tsv', '--columns', '3,2']).stderr).toContain('Learned 1 pair:');
    expect(run(['translate'], 'A fox sings.\n').stdout).toBe('Un zorro canta.\n');
  });

  it('takes tokens and case as they are with --tokenized, and learns word order from --mono', () => {
    const { run } = trained(['--tokenized', '--no-tune', '--mono', 'extra.txt'], { 'extra.txt': 'El Zork gris ve un gato.\n'.repeat(3) });
    expect(run(['translate'], 'The grey Zork sees a cat.\nthe cat .\n').stdout).toMatch(/^El Zork gris ve un gato\.\n.*the.* \.\n$/);
  });

  it('tunes a saved model on a named set and on its own, never for the worse', () => {
    const terse = TOY_PAIRS.slice(0, 30).map(([source, target]) => [source.replace('The', 'A'), target.replace('El', 'Un')]);
    const { run } = trained(['--no-tune'], toyFiles(terse, 'dev'));
    for (const args of [['dev.en', '--method', 'mert'], []]) {
      const { stdout, stderr } = run(['tune', ...args, '--threads', '1']);
      const [before, after] = /([\d.]+) before, ([\d.]+) after/.exec(stderr)!.slice(1).map(Number);
      expect(after).toBeGreaterThanOrEqual(before);
      expect(stdout).toMatch(/^languageModel\t-?\d/m);
    }
  });

  it('aligns with one line for each pair, an empty one too', () => {
    const folder = folderWith(toyFiles([['', 'Nada.'], ...TOY_PAIRS]));
    const lines = runCli(folder, ['align', ...TOY_ARGUMENTS, '--threads', '1']).stdout.split('\n');
    expect(lines).toHaveLength(362);
    expect(lines[0]).toBe('');
    expect(lines[1]).toBe('0-0 1-2 2-1 3-3 4-4 5-5 6-6');
  });

  it('uses phrasewright.json when no corpus or model is named', () => {
    const pairs = [{ source: 'en', target: 'es', corpora: ['toy.*'], options: { tune: false } }];
    const folder = folderWith({ ...toyFiles(), 'phrasewright.json': { version: 1, pairs }, 'deep/file.txt': '' });
    expect(runCli(folder, ['train', '--threads', '1']).stderr).toContain('not tuned');
    expect(existsSync(path.join(folder, '.phrasewright/en-es/model.bin'))).toBe(true);
    expect(runCli(path.join(folder, 'deep'), ['translate'], UNSEEN).stdout).toBe('El lobo rojo oye un lobo.\n');
  });

  it('writes nothing into a workspace when it is asked for the transducer of a missing model', () => {
    const folder = folderWith({ 'phrasewright.json': { pairs: [{ source: 'en', target: 'es', corpora: [] }] } });
    expect(runCli(folder, ['transducer', 'phrases', '--output', 'out']).stderr).toContain('there is no model here');
    expect(existsSync(path.join(folder, '.phrasewright'))).toBe(false);
  });

  it('names a document whose encoding it guessed', () => {
    const folder = folderWith({ 'a.txt': 'The bird sings.\n' });
    writeFileSync(path.join(folder, 'b.txt'), 'El pájaro canta.\n', 'latin1');
    const { stderr } = runCli(folder, ['align-documents', 'a.txt', 'b.txt', '--source', 'en', '--target', 'es', '--output', 'out.tsv']);
    expect(stderr).toContain('warning: b.txt: it is not UTF-8');
  });

  it.each([
    [['train', 'toy.en', '--model', 'm'], 2, '--source and --target'],
    [['train', ...TOY_ARGUMENTS], 2, '--model'],
    [['train', ...TOY_ARGUMENTS, '--model', 'm', '--threads', 'two'], 2, 'whole number'],
    [['transalte'], 2, 'Did you mean translate'],
    [['translate', 'toy.en', '--model', 'm'], 2, '--output'],
    [['translate', '--model', 'm'], 1, 'm: there is no model here'],
    [['train', 'gone.tsv', '--source', 'en', '--target', 'es', '--model', 'm'], 1, 'gone.tsv'],
    [['train', 'empty.en', '--source', 'en', '--target', 'es', '--model', 'm'], 1, 'no en-es pair'],
  ])('refuses %j with status %i', (args, status, message) => {
    const folder = folderWith({ ...toyFiles(), ...toyFiles([], 'empty') });
    const result = runCli(folder, args);
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toMatch(/^\s+at /m);
    expect(existsSync(path.join(folder, 'm'))).toBe(false);
  });

  it('serves the language server protocol on standard input and output', async () => {
    const child = spawn(process.execPath, [CLI, 'serve', '--stdio']);
    const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } });
    let output = '';
    child.stdout.on('data', (bytes) => (output += bytes));
    child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
    await expect.poll(() => output, { timeout: 60_000 }).toContain('"name":"Phrasewright"');
    child.stdin.end();
    await once(child, 'exit');
  });
});
