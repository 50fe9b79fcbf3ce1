import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { Readable } from 'node:stream';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { scoreCommand } from '../../src/cli/score';

const folder = mkdtempSync(path.join(tmpdir(), 'phrasewright-score-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

function file(name: string, content: string | Buffer) {
  writeFileSync(path.join(folder, name), content);
  return path.join(folder, name);
}

async function score(input: string, ...flags: string[]) {
  vi.spyOn(process, 'stdin', 'get').mockReturnValue(Readable.from([Buffer.from(input)]) as typeof process.stdin);
  const streams = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
  await scoreCommand().parseAsync(flags, { from: 'user' });
  const [stdout, stderr] = streams.map(({ mock }) => mock.calls.map(([text]) => text).join(''));
  return { stdout, stderr };
}

describe('the score command', () => {
  const text = 'The café opens at nine.\n\nIt shuts at five.\n';
  const reference = file('reference.en', text);
  const other = file('other.en', 'Open from nine.\n\nClosed from five.\n');

  it('prints the tokeniser with the scores', async () => {
    expect(await score(text, '--ref', reference)).toEqual({
      stdout: 'BLEU 100.00\nchrF 100.00\nTER    0.00\nWER    0.00\ntokeniser 13a, mixed case, 1 reference, 3 lines\n',
      stderr: '',
    });
  });

  it('gives JSON, over all references', async () => {
    const { stdout } = await score(text.toUpperCase(), '--ref', other, '--ref', reference, '--lowercase', '--tokenize', 'none', '--json');
    expect(JSON.parse(stdout)).toEqual({ bleu: 100, chrf: 100, ter: 0, wer: 0, tokenizer: 'none', lowercase: true, sentences: 3, references: 2 });
  });

  it('reads a reference saved on Windows like a clean one', async () => {
    const windows = file('windows.en', Buffer.from(`\ufeff${text.trimEnd().replaceAll('\n', '\r\n')}`, 'utf16le'));
    expect((await score(text, '--ref', windows)).stdout).toContain('chrF 100.00');
  });

  it('compares with a baseline', async () => {
    // The baseline needs 4 edits for the first line's 6 tokens, and 3 for the last line's 5.
    expect((await score(text, '--ref', reference, '--baseline', other)).stdout).toMatch(/WER +0\.00 .* baseline 63\.64 +difference -63\.64 \[.*p = /);
  });

  it('warns when only one side has decomposed accents', async () => {
    expect((await score(text.normalize('NFD'), '--ref', reference)).stderr).toContain('warning: standard input is not all in Unicode form NFC');
  });

  it('names both inputs when their line counts differ', async () => {
    await expect(score('One line.\n', '--ref', reference)).rejects.toThrow(`standard input has 1 line but ${reference} has 3`);
  });
});
