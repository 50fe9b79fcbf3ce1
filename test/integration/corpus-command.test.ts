import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { corpusCommand } from '../../src/cli/corpus';
import { folderWith } from '../unit/formats/support';

afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
});

async function corpus(...args: string[]) {
  const out = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  const err = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  await corpusCommand().exitOverride().parseAsync([...args, '--source', 'en', '--target', 'de'], { from: 'user' });
  return { stdout: out.mock.calls.map(([text]) => text).join(''), stderr: err.mock.calls.map(([text]) => text).join('') };
}

describe('the corpus command', () => {
  it('prints the pairs, and says what it read and skipped', async () => {
    const file = folderWith({ 'a.tsv': 'x\t\ty\nporte\tTür\tdoor\n' })('a.tsv');
    const { stdout, stderr } = await corpus(file, '--columns', '3,2');
    expect(JSON.parse(stdout)).toEqual({ source: 'door', target: 'Tür', file, line: 2 });
    expect(stderr).toBe(`warning: ${file}:1: skipped 1 entry with an empty target\n${file}: 1 pair (tsv)\n`);
  });

  it('reads as the options in phrasewright.json say, unless a flag overrides them', async () => {
    const pairs = [{ source: 'en', target: 'de', corpora: ['a.tsv'], options: { columns: [3, 2], encoding: 'iso-8859-15' } }];
    const at = folderWith({ 'phrasewright.json': JSON.stringify({ pairs }), 'a.tsv': Buffer.from('prix\t5 \xA4\tprice\n', 'latin1') });
    vi.spyOn(process, 'cwd').mockReturnValue(at('.'));
    expect(JSON.parse((await corpus()).stdout)).toMatchObject({ source: 'price', target: '5 €' });
    vi.clearAllMocks();
    expect(JSON.parse((await corpus('--columns', '1,2')).stdout)).toMatchObject({ source: 'prix', target: '5 €' });
  });

  it('exports TMX', async () => {
    const at = folderWith({ 'a.en': 'door\n', 'a.de': 'Tür\n' });
    expect((await corpus(at('a.en'), '--tmx', at('a.tmx'))).stdout).toBe('');
    expect(readFileSync(at('a.tmx'), 'utf8')).toContain('<tuv xml:lang="de"><seg>Tür</seg></tuv>');
  });

  it('lists faults, and fails only for one that stops training', async () => {
    const at = folderWith({ 'a.tsv': 'Save %s\tSpeichern\n', 'b.po': 'msgid "a\n' });
    expect((await corpus(at('a.tsv'), '--faults')).stdout).toMatch(/a\.tsv:1: warning: .* \[placeholders\]\n$/);
    expect(process.exitCode).toBeUndefined();
    await corpus(at('b.po'), '--faults');
    expect(process.exitCode).toBe(1);
  });

  it('refuses one column named twice', async () => {
    await expect(corpus('a.tsv', '--columns', '2,2')).rejects.toThrow('two different column numbers');
  });
});
