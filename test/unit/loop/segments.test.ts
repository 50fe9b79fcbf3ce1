import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../src/formats/document';
import type { Completion } from '../../../src/project/assist/completer';
import { ghostText } from '../../../src/project/assist/ghost-text';
import { Offer } from '../../../src/project/assist/offer';
import { canTypeIn, hasReviewMark, isOpen, nextUnit, openTarget, sharersOfMark } from '../../../src/project/assist/segments';
import { open } from '../formats/support';

const xliff = (unit: string) => `<xliff version="1.2"><file><body><trans-unit id="1">${unit}</trans-unit></body></file></xliff>`;
const PLURAL = '#, fuzzy\nmsgid "day"\nmsgid_plural "days"\nmsgstr[0] "Tag"\nmsgstr[1] "Tage"\n';

describe('opening an empty target', () => {
  it.each([
    ['a.po', 'msgid "a"\nmsgstr ""\n', undefined, true],
    ['a.po', 'msgid ""\nmsgstr "Plural-Forms: nplurals=2; plural=n != 1;\\n"\n\nmsgid "a"\nmsgid_plural "b"\nmsgstr[0] "x"\n', undefined, false],
    ['a.xlf', xliff('<source>a</source>'), undefined, false],
    ['a.xlf', xliff('<source>a</source><target/>'), undefined, false],
    ['a.xlf', xliff('<source>a</source><target></target>'), undefined, true],
    ['a.xlf', '<xliff version="2.0" srcLang="en"><file><unit id="1"><segment><source>a</source></segment></unit></file></xliff>', undefined, false],
    ['a.csv', 'en,de\nyes,ja\na,\n', undefined, true],
    ['a.csv', 'en,de,status\nyes,ja,\na\n', undefined, false],
    ['de.json', '{\n  "yes": "ja"\n}\n', '{"yes": "yes", "key": "a"}', false],
    ['a.de', 'ja', 'yes\n\na\n', false],
    ['a.de', '', 'a\n', true],
  ])('gives a place to type in %s: %j', (file, text, sourceText, hasPlace) => {
    const document = open(text, file, { sourceText });
    const index = document.units.findIndex(isOpen);
    expect(canTypeIn(document, document.units[index])).toBe(hasPlace);
    const { edits, selection } = openTarget(document, document.units[index]);
    const typed = applyEdits(applyEdits(text, edits), [{ ...selection, text: 'so, so' }]);
    const after = open(typed, file, { sourceText });
    expect(after.fault).toBeUndefined();
    expect(after.units.map(({ target }) => target.text)).toEqual(document.units.map(({ target }, at) => (at === index ? 'so, so' : target.text)));
  });
});

describe('the next open segment', () => {
  const { units } = open('x\n\nx\n\n\n', 'a.de', { sourceText: 'a\nb\nc\n\ne\n' });

  it.each([[0, 1, 'b'], [1, 1, 'e'], [4, 1, 'b'], [-0.5, 1, 'b'], [1, -1, 'e'], [1.5, -1, 'b']] as const)(
    'from %d by %d is %s, past blank sources and around the ends',
    (from, step, source) => expect(nextUnit(units, from, step, isOpen)?.source.text).toBe(source),
  );
});

describe('review marks', () => {
  it('are shared by plural forms, but not by the segments of XLIFF 2', () => {
    const po = open(PLURAL, 'a.po');
    expect(sharersOfMark(po, po.units[0])).toEqual([po.units[1]]);
    const segment = '<segment state="initial" subState="phrasewright:needs-review"><source>a</source><target>b</target></segment>';
    const two = open(`<xliff version="2.0" srcLang="en" trgLang="de"><file><unit id="1">${segment}${segment}</unit></file></xliff>`, 'a.xlf');
    expect(two.units.map(({ state }) => state)).toEqual(['review', 'review']);
    expect(sharersOfMark(two, two.units[0])).toEqual([]);
  });

  it('exist in a table only with a status column', () => {
    const has = (text: string) => hasReviewMark(open(text, 'a.csv'), open(text, 'a.csv').units[0]);
    expect([has('en,de\na,b\n'), has('en,de,status\na,b,\n')]).toEqual([false, true]);
  });
});

describe('ghost text', () => {
  const completion = (text: string, phraseEnds = [text.length]): Completion => ({ text, phraseEnds, doubts: [] });
  const ghost = (text: string, file: string, offset: number, offered: Completion) => {
    const document = open(text, file);
    return ghostText(document.units[0], document.format, offset, offered);
  };

  it('is escaped, with its phrase ends', () => {
    expect(ghost('msgid "a"\nmsgstr ""\n', 'a.po', 0, completion('"x" y\n', [3, 6]))).toEqual({ text: '\\"x\\" y\\n', phraseEnds: [5, 9], replaces: 0 });
    expect(ghost(xliff('<source>a</source><target></target>'), 'a.xlf', 0, completion('x & y'))?.text).toBe('x &amp; y');
  });

  it('takes the place of a bracket that the editor closed', () => {
    expect(ghost('msgid "a"\nmsgstr "b ()"\n', 'a.po', 3, completion('c) d'))).toMatchObject({ text: 'c) d', replaces: 1 });
    expect(ghost('msgid "a"\nmsgstr "b ()"\n', 'a.po', 3, completion('c d'))).toBeUndefined();
  });

  it('never splits a cell or starts a formula', () => {
    expect(ghost('en,de\na,\n', 'a.csv', 0, completion('ja, gut'))?.text).toBe('ja');
    expect(ghost('en,de\na,""\n', 'a.csv', 0, completion('=ja, "gut"'))?.text).toBe('\'=ja, ""gut""');
  });
});

describe('the marks of a suggestion', () => {
  const doubt = { kind: 'unsure', source: { start: 4, end: 7 }, target: { start: 4, end: 8 }, confidence: 0.3 } as const;
  const offer = new Offer('The old file', '', { text: 'Die alte Datei', phraseEnds: [3, 8, 14], doubts: [doubt] }, []);
  const marked = (target: string) => offer.marksIn(target).map(({ target: { start, end }, kept }) => [target.slice(start, end), kept]);

  it('appear as the words are accepted', () => {
    expect([marked('Die al'), marked('Die alte'), marked('Die alte Datei')]).toEqual([[], [['alte', '']], [['alte', '']]]);
  });

  it('follow edits around the word, whose fix then keeps those edits', () => {
    expect([marked('Unsere alte Datei'), marked('Die alte Akte')]).toEqual([[['alte', 'Unsere ']], [['alte', undefined]]]);
  });

  it('go when the word is edited', () => {
    expect([marked('Die uralte Datei'), marked('Die alten Dateien')]).toEqual([[], []]);
  });
});
