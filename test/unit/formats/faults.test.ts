import { describe, expect, it } from 'vitest';
import { applyEdits } from '../../../src/formats/document';
import { type FaultOptions, findFaults } from '../../../src/project/corpora/faults/find';
import { quickFixes } from '../../../src/project/corpora/faults/fixes';
import { EN_DE, type Files, folderWith } from './support';

async function faultsOf(files: Files, options?: FaultOptions, pair = EN_DE) {
  const at = folderWith(files);
  const faults = await findFaults(Object.keys(files).map(at), pair, options);
  return { faults, brief: faults.map(({ kind, file, line }) => `${kind} ${file.slice(at('.').length + 1)}:${line}`) };
}

const fixed = (fault: Parameters<typeof quickFixes>[0], text: string) =>
  quickFixes(fault, text, { pair: EN_DE }).map(({ edits }) => applyEdits(text, edits));

describe('corpus faults', () => {
  it('are each reported at their line, in the file at fault', async () => {
    const { brief, faults } = await faultsOf({
      'a.en': 'Open\n\nSave %s\nOpen\nYes\nThe train leaves at noon\nOK\n',
      'a.de': 'Öffnen\nverwaist\nSpeichern\nAufmachen\nJa, und dazu noch ein ganzer Satz, der nie im Original stand\nDie Katze schläft im Korb\nEinverstanden\n',
    }, { alignmentQuality: ({ target }) => (target.includes('Katze') ? 0.1 : 0.9) });
    expect(brief).toEqual(['empty-side a.en:2', 'placeholders a.de:3', 'conflict a.de:4', 'length-ratio a.de:5', 'poor-alignment a.de:6']);
    expect(faults[1].message).toContain('lacks %s');
    expect(faults[2].related?.line).toBe(1);
  });

  it.each([[0.95, ['poor-alignment a.txt:3']], [0.65, []]])('of alignment are judged against the corpus, whose median is %s', async (usual, expected) => {
    const corpus = ['one', 'two', 'six'].map((word) => `The train leaves at ${word} ||| Der Zug fährt um ${word}\n`).join('');
    expect((await faultsOf({ 'a.txt': corpus }, { alignmentQuality: ({ source }) => (source.includes('six') ? 0.4 : usual) })).brief).toEqual(expected);
  });

  it('are not found in contexts, plural forms, reordered arguments, untranslated entries or a denser script', async () => {
    const po = 'msgctxt "verb"\nmsgid "Open"\nmsgstr "Öffnen"\n\nmsgid "Open"\nmsgstr "Offen"\n\nmsgid "%s of %d"\nmsgstr "%2$d: %1$s"\n\n' +
      'msgid "%d day"\nmsgid_plural "%d days"\nmsgstr[0] "ein Tag"\nmsgstr[1] "%d Tage"\n\nmsgid "Later"\nmsgstr ""\n';
    expect((await faultsOf({ 'a.po': po })).brief).toEqual([]);
    expect((await faultsOf({ 'a.tsv': 'Please close all of the windows before you leave the room\t离开房间前请关闭所有窗户\n' }, {}, { source: 'en', target: 'zh' })).brief).toEqual([]);
  });

  it('stop at a drift, whose blank line can be removed', async () => {
    const lines = ['One?', 'The second line is much longer than the rest', 'Number 3', 'A fourth line of middling size', 'End %s'];
    const target = `${lines.toSpliced(2, 0, '').join('\n')}\n`;
    const { brief, faults } = await faultsOf({ 'a.en': `${lines.join('\n')}\n`, 'a.de': target });
    expect(brief).toEqual(['unequal-lines a.de:3']);
    expect(fixed(faults[0], target)).toEqual([`${lines.join('\n')}\n`]);
  });

  it('offer to restore a translated placeholder, or to mark the entry for review', async () => {
    const po = 'msgid "a"\nmsgstr "b"\n\nmsgid "Hello {name}"\nmsgstr "Hallo {Name}"\n';
    const { faults } = await faultsOf({ 'a.po': po });
    expect(fixed(faults[0], po)).toEqual([po.replace('{Name}', '{name}'), po.replace('msgid "Hello', '#, fuzzy\nmsgid "Hello')]);
  });

  it('include a file that cannot be read, and go on to the next', async () => {
    const { brief, faults } = await faultsOf({ 'a.tmx': '<tmx>\n<body>', 'b.tsv': 'a\t\nb\t\nc\t\n' }, { mostPerKind: 2 });
    expect(brief).toEqual(['unreadable a.tmx:2', 'empty-side b.tsv:1', 'empty-side b.tsv:2']);
    expect(faults[2].message).toContain('1 more');
  });
});
