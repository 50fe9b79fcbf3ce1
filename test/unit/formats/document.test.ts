import { parse as parseCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import * as gettext from 'gettext-parser';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/engine/core/errors';
import { applyEdits } from '../../../src/formats/document';
import { open, poHeader, tmx, tu, written, xliff12, xliff2 } from './support';

function xmlTargets(text: string) {
  const targets: string[] = [];
  const parser = new SaxesParser();
  let inside = false;
  parser.on('opentag', ({ name }) => (inside = name === 'target') && targets.push(''));
  parser.on('closetag', () => (inside = false));
  parser.on('text', (part) => inside && (targets[targets.length - 1] += part));
  parser.write(text).close();
  return targets;
}

function unitsUnlessRefused(text: string, file: string, sourceText?: string) {
  try {
    return open(text, file, { sourceText })?.units ?? [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Each has the sources `say "a"` and `b & c`, the first translated and the second not. `targets` is another reader's view. */
const SAMPLES: { file: string; text: string; sourceText?: string; targets: (text: string) => string[] }[] = [
  {
    file: 'a.po',
    text: `${poHeader()}msgid ""\n"say "\n"\\"a\\""\nmsgstr "sag \\"a\\""\n\nmsgid "b & c"\nmsgstr ""\n`,
    targets: (text) => ['say "a"', 'b & c'].map((id) => gettext.po.parse(text).translations[''][id].msgstr[0]),
  },
  {
    file: 'a.xlf',
    text: xliff12('<trans-unit id="1"><source>say &quot;a&quot;</source><target><![CDATA[sag]]> &#34;a"</target ></trans-unit>\n' +
      '<trans-unit id="2"><source>b &amp; c</source><target /></trans-unit>'),
    targets: xmlTargets,
  },
  {
    file: 'b.xlf',
    text: xliff2('<unit id="1"><segment><source>say "a"</source><target>sag "a"</target></segment>\n<segment><source>b &amp; c</source></segment></unit>'),
    targets: xmlTargets,
  },
  { file: 'a.csv', text: 'en,de\n"say ""a""","sag ""a"""\nb & c\n', targets: (text) => parseCsv(text).slice(1).map((row: string[]) => row[1]) },
  {
    file: 'de.json',
    text: '{\n  "a": "s\\u0061g \\"a\\""\n}\n',
    sourceText: '{"a": "say \\"a\\"", "deep": {"b": "b & c"}}',
    targets: (text) => [JSON.parse(text).a, JSON.parse(text).deep.b],
  },
  { file: 'a.de', text: 'sag "a"', sourceText: 'say "a"\nb & c\n', targets: (text) => text.split(/\r?\n/).slice(0, 2) },
];

describe.each(SAMPLES)('the units of $file', ({ file, text, sourceText, targets }) => {
  const document = open(text, file, { sourceText });
  const [first] = document.units;

  it('have their texts and states', () => {
    expect(document.units.map(({ source, target, state }) => [source.text, target.text, state]))
      .toEqual([['say "a"', 'sag "a"', 'done'], ['b & c', '', 'empty']]);
  });

  it('map every offset to the file and back', () => {
    for (const [side, whole] of [[first.source, sourceText ?? text], [first.target, text]] as const) {
      for (let offset = 0; offset <= side.text.length; offset++) expect(side.fromFile(side.toFile(offset))).toBe(offset);
      const { start, end } = side.spanToFile({ start: 5, end: 6 });
      expect(whole.slice(start, end)).toBe('a');
    }
    expect(document.unitAt(first.target.toFile(2))).toBe(first);
    expect(document.unitAtSource(first.source.toFile(2))).toBe(first);
  });

  it('take an escaped fragment at a mapped offset', () => {
    const at = first.target.toFile(5);
    expect(open(text.slice(0, at) + first.escape('<"&>') + text.slice(at), file, { sourceText }).units[0].target.text).toBe('sag "<"&>a"');
  });

  it('need no edit to stay as they are', () => {
    expect(document.edits(document.units.map((unit) => ({ unit, text: unit.target.text })), 'done')).toEqual([]);
  });

  it('hold any text that is written, for us and for another reader, under the same keys', () => {
    const pieces = ['a', 'ü', '🙂', ' ', '"', "'", '\\', ',', ';', '<b>', '&amp;', ']]>', '$&', '\t', ...(file === 'a.de' ? [] : ['\n'])];
    const target = fc.string({ unit: fc.constantFrom(...pieces) }).map((value) => `x${value}`);
    fc.assert(fc.property(target, target, fc.constantFrom('review' as const, 'done' as const), fc.constantFrom('\n', '\r\n'), (a, b, state, ending) => {
      const result = written(text.replaceAll('\n', ending), file, { 0: a, 1: b }, state, { sourceText });
      const again = open(result, file, { sourceText });
      expect(again.fault).toBeUndefined();
      expect(again.units.map((unit) => [unit.key, unit.target.text])).toEqual([[first.key, a], [document.units[1].key, b]]);
      expect(targets(result).map((value) => value.replaceAll('\r\n', '\n'))).toEqual([a, b]);
    }), { seed: 2, numRuns: 60 });
  });

  it('hold any printable Unicode', () => {
    fc.assert(fc.property(fc.string({ unit: 'grapheme' }), (value) => {
      const again = open(written(text, file, { 1: `x${value}` }, 'review', { sourceText }), file, { sourceText });
      expect([again.fault, again.units.map(({ target }) => target.text)]).toEqual([undefined, ['sag "a"', `x${value}`]]);
    }), { seed: 3, numRuns: 100 });
  });

  it('stay inside the file, whatever is typed into it', () => {
    const typed = fc.oneof(fc.string({ unit: 'binary', maxLength: 4 }), fc.constantFrom(...'<>"\\&\n\r,{}'));
    fc.assert(fc.property(fc.nat(text.length), fc.nat(3), typed, (at, deleted, inserted) => {
      const changed = text.slice(0, at) + inserted + text.slice(at + deleted);
      for (const { target } of unitsUnlessRefused(changed, file, sourceText)) {
        const offsets = [0, ...Array.from({ length: target.text.length + 1 }, (_, offset) => target.toFile(offset)), changed.length];
        expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
      }
    }), { seed: 4, numRuns: 300 });
  });
});

it('an edit covers only what differs', () => {
  const text = 'msgid "a"\nmsgstr "die alte Tür"\n';
  const document = open(text, 'a.po');
  const edits = document.edits([{ unit: document.units[0], text: 'die neue Tür' }], 'done');
  expect(edits).toEqual([{ start: 22, end: 25, text: 'neu' }]);
  expect(applyEdits(text, edits)).toContain('"die neue Tür"');
});

it('new JSON keys are laid out like their neighbours, with the plural forms of the target language', () => {
  const sourceText = '{"a": {"x": "1", "y": ["2", "3"]}, "e": {"z": "4"}, "n_one": "5", "n_other": "6"}';
  const result = written('{\n\t"a": {\n\t\t"x": "eins"\n\t},\n\t"e": {}\n}', 'pl.json', Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((i) => [i, `t${i}`])),
    'review', { sourceText, pair: { source: 'en', target: 'pl' } });
  expect(result).toBe(JSON.stringify({ a: { x: 'eins', y: ['t1', 't2'] }, e: { z: 't3' }, n_one: 't4', n_few: 't5', n_many: 't6', n_other: 't7' }, null, '\t'));
});

it('TMX can be read but not written, and other files are not documents', () => {
  const document = open(tmx(tu({ en: 'a <ph x="1">b</ph>', de: '<ph x="1">b</ph> c' })), 'a.tmx');
  expect([document.writable, document.units[0].source.text, document.units[0].target.text]).toEqual([false, 'a <ph1/>', '<ph1/> c']);
  expect([open('Hello', 'a.txt'), open('{}', 'package.json')]).toEqual([undefined, undefined]);
});
