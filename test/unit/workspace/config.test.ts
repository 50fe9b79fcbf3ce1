import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addPair, parseConfig, readConfig } from '../../../src/project/workspace/config';
import { configJsonSchema } from '../../../src/project/workspace/schema';
import { folderWith } from '../../support/folder';

const PAIR = { source: 'en', target: 'de', corpora: ['a.tmx'] };
const withPair = (...lines: string[]) => ['{', '"pairs": [', '{', ...lines, '}', ']', '}'].join('\n');
const problemsOf = (text: string) => parseConfig('/w', text).problems.map(({ line, message }) => `${line}: ${message}`);

describe('phrasewright.json', () => {
  it.each([
    ['a missing comma', withPair('"source": "en"', '"target": "de"'), /^5: not valid JSON: comma expected/],
    ['a misspelt key', withPair('"source": "en", "target": "de", "corpora": [],', '"glosary": []'), /^5: "glosary" is not a setting/],
    ['a missing key', withPair('"source": "en", "corpora": []'), /^3: "target" is missing/],
    ['a wrong type', withPair('"source": "en", "target": "de",', '"corpora": "a.tmx"'), /^5: "corpora": expected array/],
    ['a bad option', withPair('"source": "en", "target": "de", "corpora": [], "options": {', '"order": 99', '}'), /^5: "order"/],
    ['a path as a language', withPair('"corpora": [], "source": "en",', '"target": "../../x"'), /^5: "target": expected a language code/],
    ['a pair listed twice', withPair('"source": "en", "target": "de", "corpora": []', '}, {', '"source": "EN", "target": "de", "corpora": []'), /^5: .*twice/],
    ['a newer format', '{\n"version": 2, "projects": {} }', /^2: .*newer Phrasewright/],
  ])('reports %s at its line', (_name, text, expected) => {
    expect(problemsOf(text)).toEqual([expect.stringMatching(expected)]);
  });

  it.each(['utf8', 'utf16le'] as const)('is read with comments, trailing commas and a byte order mark in %s', async (encoding) => {
    const root = folderWith();
    writeFileSync(path.join(root, 'phrasewright.json'), `\ufeff// ours\r\n{ "pairs": [${JSON.stringify(PAIR)},] }`, encoding);
    expect((await readConfig(root))?.pairs).toEqual([PAIR]);
  });

  it('gives pairs or problems for any damage, and never throws', () => {
    const text = JSON.stringify({ version: 1, pairs: [{ ...PAIR, options: { order: 3 } }] }, undefined, 2);
    const damage = fc.oneof(fc.json(), fc.string({ unit: 'binary' }));
    fc.assert(fc.property(fc.nat(text.length), fc.nat(200), damage, (at, cut, insert) => {
      const damaged = text.slice(0, at) + insert + text.slice(at + cut);
      const { pairs, problems } = parseConfig('/w', damaged);
      expect(pairs.length === 0 || problems.length === 0).toBe(true);
      for (const { line } of problems) expect(line).toBeLessThanOrEqual(damaged.split(/[\r\n]/).length);
    }), { seed: 1, numRuns: 300 });
  });

  it('keeps comments when a pair is added', async () => {
    const root = folderWith({ 'phrasewright.json': `{\n  // for the manual\n  "pairs": [${JSON.stringify(PAIR)}]\n}\n` });
    await addPair(root, { ...PAIR, target: 'fr' });
    const config = await readConfig(root);
    expect(config?.text).toContain('// for the manual');
    expect(config?.pairs.map(({ target }) => target)).toEqual(['de', 'fr']);
  });

  it('keeps its accents when it was saved in a legacy code page', async () => {
    const root = folderWith();
    writeFileSync(path.join(root, 'phrasewright.json'), JSON.stringify({ pairs: [{ ...PAIR, corpora: ['Tür.tmx'] }] }), 'latin1');
    await addPair(root, { ...PAIR, target: 'fr' });
    expect(readFileSync(path.join(root, 'phrasewright.json'), 'utf8')).toContain('Tür.tmx');
  });

  it('is a problem when it is not text', async () => {
    const config = await readConfig(folderWith({ 'phrasewright.json': '\0'.repeat(20) }));
    expect(config).toMatchObject({ pairs: [], problems: [{ line: 1, message: expect.stringContaining('not text') }] });
  });

  it('takes its first pair below a lone comment', async () => {
    const root = folderWith({ 'phrasewright.json': '// to do' });
    await addPair(root, PAIR);
    expect(await readConfig(root)).toMatchObject({ pairs: [PAIR], text: expect.stringMatching(/^\/\/ to do\n\{/) });
  });

  it('is left alone when it has a mistake', async () => {
    const root = folderWith({ 'phrasewright.json': '{ "pairs": [' });
    await expect(addPair(root, PAIR)).rejects.toThrow(/phrasewright.json:1: not valid JSON/);
    expect(readFileSync(path.join(root, 'phrasewright.json'), 'utf8')).toBe('{ "pairs": [');
  });

  it('is not written through a link that leads out of the workspace', async () => {
    const root = folderWith();
    symlinkSync(path.join(folderWith(), 'other.json'), path.join(root, 'phrasewright.json'));
    await expect(addPair(root, PAIR)).rejects.toThrow(/out of the workspace/);
  });

  it('has a JSON schema that describes the training options', () => {
    expect(configJsonSchema()).toHaveProperty('properties.pairs.items.properties.options.properties.order.description', expect.any(String));
  });
});
