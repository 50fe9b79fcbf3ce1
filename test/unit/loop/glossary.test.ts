import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { indexPhrases } from '../../../src/engine/phrases/phrase-index';
import { termCandidates } from '../../../src/engine/terms/candidates';
import { isFormOf } from '../../../src/engine/terms/inflection';
import { Assistant } from '../../../src/project/assist/assistant';
import { suggestTerms } from '../../../src/project/assist/suggest-terms';
import { readGlossaryFile } from '../../../src/project/work/glossary-files';
import { folderWith } from '../../support/folder';
import { COMMANDS, modelOf } from '../../support/loop-model';
import { linkedText } from '../systems/linked-text';

async function read(name: string, content: string) {
  const warnings: string[] = [];
  const terms = await readGlossaryFile(path.join(folderWith({ [name]: content }), name), { source: 'en', target: 'de' }, (message) => warnings.push(message));
  return [...terms.map(({ kind, source, target, admitted, note }) => [kind, source, target, admitted && 'admitted', note].filter(Boolean).join(' / ')), ...warnings];
}

async function withGlossary(rows: string, pairs = COMMANDS) {
  const folder = folderWith({ 'glossary.csv': `en,de,kind\n${rows}\n` });
  return modelOf(pairs, { folder, glossaries: [path.join(folder, 'glossary.csv')] });
}

describe('glossary files', () => {
  it('reads tables with a column of kinds, or a column for a kind', async () => {
    expect(await read('a.csv', 'German;English;Status;Comment\nAkte;file;;legal\nFile;file;Deprecated\n;Lumo;do not translate\n;lonely\n')).toEqual([
      'required / file / Akte / legal', 'forbidden / file / File', 'keep / Lumo / Lumo', expect.stringMatching(/a.csv:5: .*lacks one language/),
    ]);
    expect(await read('b.tsv', 'en\tde\tForbidden\tDNT\nfile\tAkte\tFile; Datei\tno\nLumo\t\t\tx\n\tDings\tyes\n')).toEqual([
      'required / file / Akte', 'forbidden / file / File', 'forbidden / file / Datei', 'keep / Lumo / Lumo', 'forbidden / Dings',
    ]);
  });

  it('reads TBX of 2008 and of 2019', async () => {
    const tig = (term: string, status: string) => `<tig><term>${term}</term><termNote type="administrativeStatus">${status}Term-admn-sts</termNote></tig>`;
    expect(await read('a.tbx', `<martif type="TBX"><text><body><termEntry><descrip type="definition">Papers &amp; more</descrip>
      <langSet xml:lang="en-US"><ntig><termGrp><term>file</term></termGrp></ntig></langSet>
      <langSet xml:lang="de">${tig('Mappe', 'admitted')}${tig('Akte', 'preferred')}${tig('File', 'deprecated')}</langSet></termEntry></body></text></martif>`)).toEqual([
      'required / file / Mappe / admitted / Papers & more', 'required / file / Akte / Papers & more', 'forbidden / file / File / Papers & more',
    ]);
    const recent = (language: string) => `<tbx style="dct"><text><body><conceptEntry><langSec xml:lang="en"><termSec><term>page</term></termSec></langSec>
      <langSec xml:lang="${language}"><termSec><term>Blatt</term><min:usageStatus>deprecated</min:usageStatus></termSec></langSec></conceptEntry></body></text></tbx>`;
    expect(await read('b.tbx', recent('de'))).toEqual(['forbidden / page / Blatt']);
    await expect(read('c.tbx', recent('fr'))).rejects.toThrow(/the file holds en, fr/);
  });

  it('follows changes to a file, and warns of one that is missing', async () => {
    const translator = await withGlossary('file,Akte');
    const file = path.join(translator.folder, 'glossary.csv');
    writeFileSync(file, 'en,de\nfile,Unterlage\n');
    expect([await translator.refresh(), await translator.refresh()]).toEqual([true, false]);
    expect(translator.translate('Open the file.').text).toBe('Öffne die Unterlage.');
    rmSync(file);
    await translator.refresh();
    expect([translator.translate('Open the file.').text, translator.warnings]).toEqual(['Öffne die Datei.', [expect.stringContaining('glossary.csv')]]);
  });
});

describe('terms in search', () => {
  it('holds required and kept terms over the corpus and its exact matches', async () => {
    const translator = await withGlossary('file,Akte\nnew file,C++-Vorlage\nEmpty Card,,keep\npage 2,Rückseite 2');
    const translate = (text: string) => translator.translate(text).text;
    expect(['Open the file.', 'Copy the new file now.', 'Print the empty card.', 'Print the page 2.', 'Print the page 3.'].map(translate))
      .toEqual(['Öffne die Akte.', 'Kopiere die C++-Vorlage jetzt.', 'Drucke die leere Karte.', 'Drucke die Rückseite 2.', 'Drucke die Seite 3.']);
    expect(translator.translate('Print the Empty Card now.')).toMatchObject({ text: 'Drucke die Empty Card jetzt.', unknown: [] });
    for (const { text } of translator.nbest('Delete the old file now.', 20)) expect(text).toContain('Akte');
  });

  it('lets an added term overrule a file at once, until it is removed', async () => {
    const translator = await withGlossary('file,Akte');
    const term = { kind: 'required', source: 'File', target: 'Unterlage' } as const;
    await translator.glossary.add(term);
    expect(translator.translate('Open the file.').text).toBe('Öffne die Unterlage.');
    await translator.glossary.remove(term);
    expect(translator.translate('Open the file.').text).toBe('Öffne die Akte.');
  });

  it('avoids a forbidden term, also where two phrases would form it', async () => {
    const translator = await withGlossary('list,Liste,forbidden\n,alte Datei jetzt,forbidden', [...COMMANDS, ['Open the list.', 'Öffne die Aufstellung.']]);
    expect(translator.translate('Print the list.').text).toBe('Drucke die Aufstellung.');
    const source = 'Delete the old file now.';
    const texts = [translator.translate(source), ...translator.nbest(source, 30)].map(({ text }) => text);
    texts.push(`Entferne die alte ${new Assistant(translator).complete(source, 'Entferne die alte ').text}`);
    expect(texts.length).toBeGreaterThan(10);
    for (const text of texts) expect(text).not.toMatch(/alte Datei jetzt/i);
  });

  it('holds pins and bans over an exact match', async () => {
    const translator = await modelOf(COMMANDS);
    await translator.phraseRules.set(['file'], ['Akte'], 'pin');
    await translator.phraseRules.set(['list'], ['Liste'], 'ban');
    expect(translator.translate('Open the file.').text).toBe('Öffne die Akte.');
    expect(translator.translate('Open the list.').text).not.toContain('Liste');
  });
});

describe('terms in the editor', () => {
  it('are found by offset, and checked in any case and inflection', async () => {
    const { glossary } = await withGlossary('library,Bibliothek\nlibrary,Bücherei,forbidden\nphoto book,Fotobuch\nLumo,,keep\nIT,EDV');
    const source = 'Lumo keeps it in Libraries of photo books';
    expect(glossary.find(source).map(({ span }) => source.slice(span.start, span.end))).toEqual(['Lumo', 'Libraries', 'photo books']);
    expect([glossary.at(source, 19)?.terms.map(({ target }) => target), glossary.at(source, 7)]).toEqual([['Bibliothek', 'Bücherei'], undefined]);
    expect(glossary.check(source, 'Lumo legt es in BIBLIOTHEKEN von Fotobüchern')).toEqual([]);
    expect(glossary.check('the library', 'die Bildbibliothek')).toEqual([]);
    expect(glossary.check(source, 'Licht legt Fotobücher in Büchereien').map(({ message, target }) => [message, target])).toEqual([
      ['The glossary keeps "Lumo" untranslated.', undefined],
      ['The glossary translates "library" as "Bibliothek".', undefined],
      ['The glossary forbids "Bücherei" for "library"; use "Bibliothek".', { start: 25, end: 35 }],
    ]);
  });

  it.each([
    ['en', 'copies', 'copy', true], ['en', 'saving', 'save', true], ['en', 'card', 'car', false], ['en', 'notes', 'not', false],
    ['de', 'häusern', 'haus', true], ['de', 'bilanz', 'bild', false], ['es', 'canciones', 'canción', true], ['es', 'rojas', 'rojo', true],
    ['ru', 'папками', 'папка', true], ['ru', 'паркет', 'папка', false], ['de', 'ärzte', 'arzt', true], ['en', 'being', 'bee', false],
  ])('in %s, that %s is a form of %s is %s', (code, word, base, expected) => expect(isFormOf(word, base, code)).toBe(expected));

  it('are found where an ending changes the last of three letters', async () => {
    const { glossary } = await withGlossary('try,versuchen\nuse,verwenden');
    const source = 'It tries using a tree';
    expect(glossary.find(source).map(({ span }) => source.slice(span.start, span.end))).toEqual(['tries', 'using']);
  });

  it('are suggested from the corpus, without small words or those already listed', async () => {
    const pairs = suggestTerms(await withGlossary('file,Akte')).map(({ source, target }) => `${source} ${target}`);
    expect(pairs).toEqual(expect.arrayContaining(['folder Mappe', 'table Tabelle']));
    expect(pairs.filter((pair) => /^(file Datei|the )/.test(pair))).toEqual([]);
  });

  it('are suggested whole: a part counts only if it has the same translation elsewhere too', async () => {
    const rows = ['the memory card|Speicherkarte|1-0', 'the photo library|Mediathek|2-0', 'the library|Mediathek|1-0', 'the trash|Papierkorb|1-0'];
    const { vocabularies, ...text } = linkedText([...rows, ...rows, ...rows]);
    const index = indexPhrases({ ...text, maxPhraseLength: 3 });
    const sources = (...minor: string[]) =>
      termCandidates([{ index, sign: 1 }], { source: (word) => !minor.includes(vocabularies.source.word(word)), target: () => true }, () => 1)
        .map(({ source }) => Array.from(source, (word) => vocabularies.source.word(word)).join(' ')).sort();
    expect(sources('the')).toEqual(['library', 'memory card', 'photo library', 'trash']);
    expect(sources('the', 'card')).toEqual(['library', 'photo library', 'trash']);
  });
});
