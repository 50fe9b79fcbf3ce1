import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { markdownPieces } from '../../../src/formats/markdown/pieces';
import { movedLines } from '../../../src/project/corpora/faults/moved-lines';
import { destinationOf, translatedName } from '../../../src/project/documents/destination';
import { exportTmx } from '../../../src/project/documents/export-tmx';
import { EN_DE, folderWith, read } from './support';

describe('where a translation goes', () => {
  it.each([
    ['/w/notes.txt', '/w/notes.de.txt'],
    ['/w/guide.en.md', '/w/guide.de.md'],
    ['/w/en/app.json', '/w/de/app.json'],
    ['/en/w/README', '/en/w/README.de'],
    ['/w/app.pot', '/w/app.de.po'],
    ['/w/a.en.gz', '/w/a.de.gz'],
  ])('%s gives %s', (file, expected) => expect(translatedName(file, EN_DE)).toBe(expected));

  it('is the partner if there is one, and never the source of a locale', async () => {
    const at = folderWith({ 'a.en': 'a\n', 'a.de': '', 'b.en': 'b\n', 'x/de.json': '{}' });
    expect(await destinationOf(at('a.en'), EN_DE)).toEqual({ kind: 'fill', file: at('a.de') });
    expect(await destinationOf(at('b.en'), EN_DE)).toEqual({ kind: 'new', file: at('b.de') });
    await expect(destinationOf(at('x/de.json'), EN_DE)).rejects.toThrow('no en file beside it');
  });
});

it('confirmed pairs are exported once, and without the inline codes of their XLIFF file', async () => {
  const at = folderWith({ 'c.txt': 'a b ||| c d\n' });
  await exportTmx([at('c.txt')], EN_DE, at('out.tmx'), {
    confirmed: [
      { source: 'a <g1>b</g1>', target: 'c <g1>d</g1>', file: 'a.xlf' },
      { source: 'one<x1/>two', target: 'eins<x1/>zwei', file: 'a.xlf' },
      { source: '<h1>e</h1>', target: '<h1>f</h1>', file: 'a.po' },
    ],
  });
  const { pairs } = await read({ 'out.tmx': readFileSync(at('out.tmx')) });
  expect(pairs).toEqual([['a b', 'c d'], ['one two', 'eins zwei'], ['<h1>e</h1>', '<h1>f</h1>']]);
});

it("a fault's line moves with edits above it, and goes with its own", () => {
  const lineNow = movedLines('a\nb\nc\nd\ne\n', 'new\na\nb\nC\nd\nnew\ne\n');
  expect([1, 2, 3, 4, 5].map(lineNow)).toEqual([2, 3, undefined, 5, 7]);
});

it('Markdown parsed in pieces has the blocks of the whole', () => {
  const lines = [
    '', '', '', 'text', '# head', '---', '- item', '  more', '1. one', '> quote', '```', '    code', '<div>', '<!--', '-->',
    '| a | b |', '|---|---|', 'see [Some  label] and [^n]', '[some label]: a.md', '[^n]: note',
  ];
  const outline = (text: string, length: number) => markdownPieces(text, () => undefined, length).flatMap(({ start, blocks }) =>
    blocks.map((block) => [start + block.position!.start.offset!, block.type, 'children' in block && block.children.map(({ type }) => type)]));
  fc.assert(fc.property(fc.array(fc.constantFrom(...lines), { minLength: 20, maxLength: 40 }), (chosen) => {
    const text = `${chosen.join('\n')}\n`;
    expect(outline(text, 10)).toEqual(outline(text, Infinity));
  }), { seed: 4, numRuns: 150 });
});
