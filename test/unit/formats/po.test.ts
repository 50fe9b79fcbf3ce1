import * as gettext from 'gettext-parser';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { usualPluralForms } from '../../../src/formats/po/header';
import { compilePluralFormula } from '../../../src/formats/po/plural-formula';
import { open, poHeader, read, written } from './support';

const CATALOGUE = `msgctxt "menu"
msgid "Say \\"hi\\"\\n"
msgstr ""
"Grü"
"ße\\t\\\\n\\n"

#, fuzzy
msgid "draft"
msgstr "Entwurf"

#, fuzzy
#~ msgid "gone"
#~ msgstr "weg"

msgid "%d door"
msgid_plural "%d doors"
msgstr[0] "%d Tür"
msgstr[1] "%d Türen"
`;
const PAIRS = [['Say "hi"\n', 'Grüße\t\\n\n'], ['%d door', '%d Tür'], ['%d doors', '%d Türen']];

describe('reading PO and MO', () => {
  it('joins strings, gives each plural form, and leaves out fuzzy and obsolete entries', async () => {
    const { pairs, found, warnings } = await read({ 'a.po': iconv.encode((poHeader('de', 'ISO-8859-1') + CATALOGUE).replaceAll('\n', '\r\n'), 'latin1') });
    expect(pairs).toEqual(PAIRS);
    expect(found.map(({ line, targetLine }) => [line, targetLine])).toEqual([[8, 9], [21, 23], [22, 24]]);
    expect(warnings).toMatch(/:14: skipped 1 entry .*fuzzy/);
  });

  it('reads fuzzy entries when drafts are asked for', async () => {
    expect((await read({ 'a.po': CATALOGUE }, undefined, { drafts: true })).pairs).toContainEqual(['draft', 'Entwurf']);
  });

  it('reads a catalogue backwards when its language is the source', async () => {
    expect((await read({ 'a.po': poHeader('de_DE') + CATALOGUE }, { source: 'de', target: 'en' })).pairs).toEqual(PAIRS.map((pair) => pair.toReversed()));
  });

  it('reads escaped bytes as characters', async () => {
    expect((await read({ 'a.po': 'msgid "door"\nmsgstr "T\\303\\274r"\n' })).pairs).toEqual([['door', 'Tür']]);
  });

  it('reads what gettext-parser compiles, and refuses it cut short', async () => {
    const compiled = gettext.mo.compile(gettext.po.parse(poHeader() + CATALOGUE.replace(/#, fuzzy[^]*"weg"/, '')));
    expect((await read({ 'a.mo': compiled })).pairs.sort()).toEqual(PAIRS.toSorted());
    await expect(read({ 'a.mo': compiled.subarray(0, -6) })).rejects.toThrow('cut short');
  });

  it.each([
    ['msgid "a"\nmsgstr "b\n', ':2: this string has no closing'],
    ['msgid "a"\nmsgstr "say "b" now"\n', ':2: text follows'],
    ['msgid "a"\nmsgstr "b"\n\nmsgid "c"\n', ':4: this msgid has no msgstr'],
    ['<<<<<<< HEAD\nmsgid "a"\nmsgstr "b"\n', ':1: this line is not'],
  ])('refuses %j at its line', async (text, message) => {
    await expect(read({ 'a.po': text })).rejects.toThrow(message);
  });

  it.each(['ar', 'cs', 'de', 'ga', 'ja', 'lt', 'pl', 'ro', 'ru', 'sl'])('groups numbers as CLDR does for %s', (language) => {
    const formOf = compilePluralFormula(/plural=(.*);/.exec(usualPluralForms(language))![1])!;
    const rules = new Intl.PluralRules(language);
    const numbers = Array.from({ length: 100 }, (_, n) => n);
    const groups = (keyOf: (n: number) => unknown) => numbers.map((n) => numbers.findIndex((other) => keyOf(other) === keyOf(n)));
    expect(groups(formOf)).toEqual(groups((n) => rules.select(n)));
  });
});

describe('writing PO', () => {
  it('marks for review in the right place, and confirming takes the mark away again', () => {
    const text = '#: a.c:1\n#, c-format\nmsgid "%s"\nmsgstr ""\n\n# note\n#| msgid "old"\nmsgctxt "c"\nmsgid "b"\nmsgstr ""\n';
    const draft = written(text, 'a.po', { 0: '"%s"', 1: 'x\ny' }, 'review');
    expect(draft).toBe('#: a.c:1\n#, fuzzy, c-format\nmsgid "%s"\nmsgstr "\\"%s\\""\n\n# note\n#, fuzzy\n#| msgid "old"\nmsgctxt "c"\nmsgid "b"\nmsgstr ""\n"x\\n"\n"y"\n');
    expect(written(draft, 'a.po', { 0: '"%s"', 1: 'x\ny' }, 'done')).toBe(draft.replace(' fuzzy,', '').replace('#, fuzzy\n#| msgid "old"\n', ''));
  });

  it.each([
    ['ar', ['%d days', 'a day', '%d days', '%d days', '%d days', '%d days']],
    ['ru', ['%d days', '%d days', '%d days']],
    ['ja', ['%d days']],
    ['cs', ['a day', '%d days', '%d days']],
  ])('gives each plural form of %s its source', (language, sources) => {
    const text = `${poHeader(language, 'UTF-8', usualPluralForms(language))}msgid "a day"\nmsgid_plural "%d days"\nmsgstr[0] ""\n`;
    expect(open(text, 'a.po').units.map(({ source }) => source.text)).toEqual(sources);
  });

  it('keeps the other entries readable while a target is half typed', () => {
    for (const typed of ['"Sag "hal"', '"offen', '"Ende\\"', '']) {
      const document = open(`msgid "a"\nmsgstr ${typed}\n\nmsgid "b"\nmsgstr "B"\n`, 'a.po');
      expect(document.units.map(({ source }) => source.text)).toEqual(['a', 'b']);
      expect(document.units[1].target.text).toBe('B');
      expect(document.fault?.place?.line).toBe(2);
    }
  });
});
