import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scanRows } from '../../../src/formats/table/delimited';
import { EN_DE, open, read, sheetRows, workbook, written } from './support';

describe('CSV and TSV', () => {
  it('splits well-formed CSV as csv-parse does', () => {
    const cell = fc.string({ unit: fc.constantFrom('a', 'ü', ' ', ',', '"', '\n'), maxLength: 6 });
    fc.assert(fc.property(fc.array(fc.tuple(cell, cell, cell), { minLength: 1 }), (rows) => {
      const text = rows.map((row) => row.map((value) => (/[",\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value)).join()).join('\r\n');
      expect([...scanRows(text, { separator: ',', quoting: true, lineEnding: '\r\n' })].map(({ cells }) => cells)).toEqual(parse(text));
    }), { seed: 1 });
  });

  it.each([
    'en,de\n"Yes, please","Ja, bitte"\n',
    'German;English\nJa, bitte;Yes, please\n',
    'sep=;\nEN-gb;de_AT\nYes, please;Ja, bitte\n',
    'Phrases for the desk\n\nID|Englisch|Deutsch|Notes\n||\n7|Yes, please|Ja, bitte|ok\n',
    'key\tTarget (de)\tSource (en)\tfr\nk\tJa, bitte\tYes, please\tOui\n',
    'Translation;Source text\nJa, bitte;Yes, please\n',
    'Source;German (Germany)\nYes, please;Ja, bitte\n',
    'text_de, text_en\n"Ja, bitte", "Yes, please"\n',
    'en GB; de DE\nYes, please\0; Ja, bitte\n',
    '12\tYes, please\tJa, bitte\t0.93\n',
  ])('finds the separator and the columns of %j', async (text) => {
    expect((await read({ 'a.csv': text })).pairs).toEqual([['Yes, please', 'Ja, bitte']]);
  });

  it('knows a table in a .txt file by its header', async () => {
    expect((await read({ 'a.txt': 'English;German\ndoor;Tür\n' })).pairs).toEqual([['door', 'Tür']]);
  });

  it('tells a column of ids from Indonesian', async () => {
    const pair = { source: 'en', target: 'id' };
    expect((await read({ 'a.csv': 'ID,English,Indonesian\n1,door,pintu\n' }, pair)).pairs).toEqual([['door', 'pintu']]);
    expect((await read({ 'a.csv': 'id,en\npintu,door\n' }, pair)).pairs).toEqual([['door', 'pintu']]);
  });

  it('does not take a row of a headerless word list for a header', async () => {
    const rows = [['door', 'Tür'], ['English', 'Englisch'], ['it', 'es'], ['source', 'Quelle']];
    expect((await read({ 'a.tsv': rows.map((row) => row.join('\t')).join('\n') })).pairs).toEqual(rows);
    expect((await read({ 'a.tsv': 'it\tes\ndoor\tTür\n' }, EN_DE, { columns: [1, 2] })).pairs).toHaveLength(2);
  });

  it('takes stray quotation marks in a TSV for text, and a spreadsheet’s for quoting', async () => {
    const rows = [['"Wait', 'Warte'], ['door', 'Tür'], ['27"', '27 Zoll'], ['"Hi"', 'Sag "Hallo"']];
    expect((await read({ 'a.tsv': rows.map((row) => row.join('\t')).join('\n') })).pairs).toEqual(rows);
    expect((await read({ 'a.tsv': '"Say ""hi"""\t"Sag\nHallo"\n' })).pairs).toEqual([['Say "hi"', 'Sag\nHallo']]);
  });

  it('skips and reports a row whose cells may have shifted', async () => {
    const { pairs, warnings } = await read({ 'a.csv': 'en,de\none,eins\nYes, please,Ja\n"open, now,auf\ntwo,zwei\n' });
    expect(pairs).toEqual([['one', 'eins'], ['two', 'zwei']]);
    expect(warnings).toMatch(/:3: .*more cells[^]*:4: .*quotation mark/);
  });

  it('keeps rows and line numbers across the pieces of a large file', async () => {
    const { found } = await read({ 'a.csv': `en,de\r\n${Array.from({ length: 20_000 }, (_, i) => `"a\r\n""${i}""",b ${i}\r\n`).join('')}` });
    expect(found).toHaveLength(20_000);
    expect(found.filter(({ source, target, line }, i) => source !== `a\n"${i}"` || target !== `b ${i}` || line !== 2 + 2 * i)).toEqual([]);
  });

  it('names the cause when the columns are unclear or in other languages', async () => {
    const files = { 'a.tsv': 'door\tTür\tporte\n' };
    await expect(read(files)).rejects.toThrow('3 columns of text and no header');
    expect((await read(files, EN_DE, { columns: [1, 3] })).pairs).toEqual([['door', 'porte']]);
    await expect(read({ 'a.csv': 'Finnish,Swedish\novi,dörr\n' })).rejects.toThrow('holds fi, sv');
    await expect(read({ 'a.csv': 'id,German\n1,Tür\n' })).rejects.toThrow('a column for de but none for the other');
  });

  it.each(['=1+1', '+49 30', '-x', '@SUM(A1)', ' =A1', '"=A1"'])('writes %j so that no spreadsheet runs it, and reads it back', async (text) => {
    const result = written('en,de\na,\n', 'a.csv', { 0: text }, 'review');
    expect(parse(result)[1][1]).toBe(`'${text}`);
    expect((await read({ 'a.csv': result })).pairs).toEqual([['a', text]]);
  });

  it('adds the cells that a short row lacks, and marks a status column', () => {
    const draft = written('en;note;de;Status\r\ndoor\r\n', 'a.csv', { 0: 'Tür; Tor' }, 'review');
    expect(draft).toBe('en;note;de;Status\r\ndoor;;"Tür; Tor";needs review\r\n');
    expect(open(draft, 'a.csv').units[0].state).toBe('review');
    expect(written(draft, 'a.csv', { 0: 'Tür; Tor' }, 'done')).toContain('"Tür; Tor";translated');
  });
});

describe('xlsx', () => {
  it('reads shared, rich and sparse cells from every sheet with a header, and names the others', async () => {
    const { found, warnings } = await read({
      'a.xlsx': workbook({
        Notes: sheetRows(['Client', 'A shop']),
        Words: '<row r="2"><c r="B2" t="s"><v>0</v></c><c r="AA2" t="s"><v>1</v></c></row>' +
          '<row r="5"><c r="B5" t="s"><v>2</v></c><c r="AA5" t="str"><f>X()</f><v>zwei_x000A_Zeilen</v></c></row>',
        More: sheetRows(['Title'], ['de', 'en'], ['Tür', 'door']),
      }, ['<t>English</t>', '<t>German</t>', '<r><t>two </t></r><r><t>lines</t></r><rPh><t>ruby</t></rPh>']),
    });
    expect(found.map(({ source, target, line }) => [source, target, line])).toEqual([['two lines', 'zwei\nZeilen', 5], ['door', 'Tür', 3]]);
    expect(warnings).toContain('sheet "Notes" was left out');
  });

  it('refuses what is not a workbook, with the remedy', async () => {
    await expect(read({ 'a.xlsx': 'en,de\n' })).rejects.toThrow('not an xlsx workbook');
    await expect(read({ 'a.xlsx': Buffer.from('d0cf11e0a1b11ae1', 'hex') })).rejects.toThrow('password');
  });
});
