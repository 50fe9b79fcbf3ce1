import { describe, expect, it } from 'vitest';
import { MASKS } from '../../../src/engine/text/masks';
import { Segment } from '../../../src/engine/text/segment';
import { codecOf, translate, wordForWord } from './support';

const spanish = codecOf('es', ['abre el archivo rojo', 'cierra la ventana de Ana', 'guardar como se abre']);
const english = codecOf('en', ['open the red file']);
const DICTIONARY = {
  abre: 'open', cierra: 'close', el: 'the', la: 'the', archivo: 'file', ventana: 'window', rojo: 'red', de: 'of',
  guardar: 'save', como: 'as', se: '', '.': '.', ',': ',', ':': ':', '?': '?', '¿': '', '/': '/', '"': '"',
};
const toEnglish = (text: string, order?: number[]) => translate(text, spanish, english, DICTIONARY, order);

describe('case', () => {
  it.each([
    ['abre el archivo', 'open the file'],
    ['Abre el archivo. Cierra la ventana.', 'Open the file. Close the window.'],
    ['¿Se abre?', 'Open?'],
    ['ABRE EL ARCHIVO %s', 'OPEN THE FILE %s'],
    ['Abre El Archivo', 'Open the File'],
    ['abre el ARCHIVO', 'open the FILE'],
    ['%s: Abre el archivo', '%s: Open the file'],
    ['Abre iPod y Zyx', 'Open iPod y Zyx'],
  ])('%s', (text, expected) => expect(toEnglish(text)).toBe(expected));

  it('moves the capital to the new first word', () => {
    expect(toEnglish('Archivo rojo', [1, 0])).toBe('Red file');
  });

  it('follows the corpus when the source has no case', () => {
    const target = codecOf('en', ['It rains.', 'It snows.']);
    expect(translate('雨。雪。', codecOf('ja'), target, { 雨: 'it rains', 雪: 'it snows', '。': '.' })).toBe('It rains. It snows.');
  });
});

describe('spacing', () => {
  const from = (text: string, target: ReturnType<typeof codecOf>, words: string) => translate(text, english, target, { [text]: words });

  it('has good defaults', () => {
    expect(from('x', english, `he said , " it 's ( almost ) over " ... yes !`)).toBe(`he said, "it's (almost) over"... yes!`);
    expect(from('x', codecOf('fr'), "« l' eau » ?")).toBe("«\u00a0l'eau\u00a0»\u00a0?");
    expect(from('x', codecOf('de'), 'mit » a « und „ b “ .')).toBe('mit »a« und „b“.');
    expect(from('x', codecOf('ja'), '猫 が PDF を 読む 。')).toBe('猫がPDFを読む。');
  });

  it('follows the corpus over the defaults', () => {
    expect(from('x', codecOf('fr', ['qui\u202f? l’un', 'quoi\u202f? d’eau']), "l' eau ?")).toBe('l’eau\u202f?');
    expect(from('x', codecOf('fr-CA', ['qui?', 'quoi?']), 'eau ?')).toBe('eau?');
    expect(from('x', codecOf('zh', ['打开 PDF 文件', '保存 XML 文件']), '关闭 PDF 文件')).toBe('关闭 PDF 文件');
  });

  it.each([
    ['abre/cierra', 'open/close'],
    ['abre / cierra', 'open / close'],
    ['abre <archivo> [--all]', 'open <file> [--all]'],
    ['abre 京都の天気 PDF', 'open 京都の天気 PDF'],
    ['abre man(1) y cafe\u0301', 'open man(1) y cafe\u0301'],
    ['%sarchivo: "%s"', '%sfile: "%s"'],
  ])('keeps what the author chose in %s', (text, expected) => expect(toEnglish(text)).toBe(expected));

  it('does not carry French spacing into English, or English spacing into French', () => {
    expect(translate('Zut : %s !', codecOf('fr'), english)).toBe('Zut: %s!');
    expect(translate('Drat: %s!', english, codecOf('fr'))).toBe('Drat\u00a0: %s\u00a0!');
  });

  it('puts no space between unspaced sentences', () => {
    expect(translate('Red. File.', english, codecOf('ja'), { red: '赤', file: '紙', '.': '。' })).toBe('赤。紙。');
  });

  it('joins tokenised output with single spaces', () => {
    const codec = codecOf('en', [], true);
    expect(translate('A  b , c', codec, codec, { b: 'x y' })).toBe('A x y , c');
  });
});

describe('punctuation', () => {
  const german = codecOf('de', ['die Datei »a« fehlt.', 'der Name »b« fehlt']);
  const source = codecOf('en', ['it is.']);
  const mend = (text: string, dictionary: Record<string, string>, order?: number[]) => translate(text, source, german, dictionary, order);

  it('loses a mark that has no partner and no source', () => {
    expect(mend('bad name', { bad: 'falscher »', name: 'Name )' })).toBe('falscher Name');
  });

  it('sets broken pairs afresh, quotation marks in the style of the corpus', () => {
    expect(mend('name "%s" (new) fails', { '"': '«', ')': '', fails: 'fehlt' })).toBe('name »%s« (new) fehlt');
  });

  it('puts words back into a pair that they slipped out of', () => {
    expect(mend('go (now)', { '(': '(', ')': ')' }, [0, 2, 1, 3])).toBe('go (now)');
  });

  it('leaves marks that the source does not pair either', () => {
    expect(mend('a) 5" disk', { ')': ')', '"': '"' })).toBe('a) 5" disk');
  });

  it('ends as the source does', () => {
    expect(mend('not found', { not: 'nicht', found: 'gefunden .' })).toBe('nicht gefunden');
    expect(mend('not found.', { not: 'nicht', found: 'gefunden', '.': '' })).toBe('nicht gefunden.');
    expect(mend('enter name:', { enter: 'eingeben', name: 'Name', ':': ':' }, [1, 2, 0])).toBe('Name eingeben:');
    expect(mend('and more.', { and: '', more: 'usw.', '.': '.' })).toBe('usw.');
  });

  it('adds a full stop where the source corpus never has one', () => {
    expect(translate('not found', english, german, { found: 'gefunden .' })).toBe('not gefunden.');
  });

  it('adds nothing that would read as a placeholder', () => {
    expect(mend('%d percent done', { percent: '%', done: '{ da' })).toBe('%d da');
  });

  it('gives a mark that was left out an empty span', () => {
    const segment = new Segment('a b', source, german);
    const { words } = segment.render([wordForWord(segment.chunks[0], { a: 'x )', b: 'y' })]);
    expect(words).toEqual([[{ start: 0, end: 1 }, { start: 1, end: 1 }, { start: 2, end: 3 }]]);
  });
});

describe('layout', () => {
  it.each([
    ['', ''],
    [' \n', ' \n'],
    ['\t abre el archivo \r\n', '\t open the file \r\n'],
    ['  -a\tabre\n  -b    cierra', '  -a\topen\n  -b    close'],
    ['abre  el archivo', 'open  the file'],
    ['Abre el archivo rojo,\n  cierra la ventana.', 'Open the file red,\n  close the window.'],
  ])('%j', (text, expected) => expect(toEnglish(text)).toBe(expected));

  it('reorders across a wrapped line and wraps again', () => {
    expect(toEnglish('Abre el archivo\nrojo de Ana.', [0, 1, 3, 2, 4, 5, 6])).toBe('Open the red\nfile of Ana.');
  });

  it('keeps the number of lines when words run out', () => {
    expect(toEnglish('Abre se\nse se.')).toBe('Open.\n');
  });
});

describe('tags', () => {
  it.each([
    ['abre el <b>archivo</b> rojo', 'open the red <b>file</b>'],
    ['abre <g id="1">el <i>archivo</i></g> rojo', 'open <g id="1">the red <i>file</i></g>'],
    ['<p>abre el <b>archivo</b> <i>rojo</i></p>', '<p>open the <i>red</i> <b>file</b></p>'],
    ['<x id="1"/>abre <img src="a"/> el archivo rojo<x id="3"/>', '<x id="1"/>open <img src="a"/> the red file<x id="3"/>'],
    ['**abre** el [archivo](a/_b_.md) *rojo*', '**open** the *red* [file](a/_b_.md)'],
    ['abre <s> el archivo rojo </s>', 'open <s> the red file </s>'],
  ])('follow their words in %s', (text, expected) => expect(toEnglish(text, [0, 1, 3, 2])).toBe(expected));

  it('leave the edge of the sentence with their words', () => {
    expect(toEnglish('<b>Archivo</b> <i>rojo</i>', [1, 0])).toBe('<i>Red</i> <b>file</b>');
  });

  it.each([
    ['Abre <b>el archivo. Cierra</b> la ventana.', 'Open <b>the file. Close</b> the window.'],
    ['abre<br>cierra <b>la ventana</b>.', 'open<br>close <b>the window</b>.'],
    ['abre <b>se</b> el archivo', 'open <b></b>the file'],
    ['<g id="1">A</g>bre el arch<x id="2"/>ivo', '<g id="1">Open</g> the file<x id="2"/>'],
    ['<![CDATA[abre el archivo]]>', '<![CDATA[open the file]]>'],
    ['abre <code>el archivo</code>', 'open <code>el archivo</code>'],
    ['abre <a href="%s">%s</a>', 'open <a href="%s">%s</a>'],
  ])('%s', (text, expected) => expect(toEnglish(text)).toBe(expected));
});

describe('ICU messages', () => {
  it('have their bodies translated and their syntax kept', () => {
    const message = (open: string, file: string, the: string) =>
      `${open} {archivo, plural, offset:1 =0 {${file}} other {# {el, select, la {${the} {archivo}} other {${file}}}}}.`;
    expect(toEnglish(message('Abre', 'archivo', 'la'))).toBe(message('Open', 'file', 'the'));
  });

  it('never get an apostrophe that would quote a placeholder', () => {
    const message = '{g, select, other {of {name}}}';
    expect(translate(message, english, codecOf('fr'), { of: "d'" })).toBe('{g, select, other {d’{name}}}');
  });
});

describe('accelerators', () => {
  it.each([
    ['&Archivo', '&File'],
    ['Guardar _como...', 'Save _as...'],
    ['V&entana', '&Window'],
    ['Arch_ivo', 'F_ile'],
    ['Archivo(&A)...', 'File(&A)...'],
    ['Zy&x', 'Zy&x'],
    ['Zyy&yx', 'Zyy&yx'],
    ['Abre el arch_ivo', 'Open the f_ile'],
    ['&Abre\n&Cierra', '&Open\n&Close'],
    ['abre el_archivo & R&D', 'open el_archivo & R&D'],
    ['abre _archivo_', 'open _file_'],
    ['abre {{ _archivo }}', 'open {{ _archivo }}'],
  ])('%j', (text, expected) => expect(toEnglish(text)).toBe(expected));

  it('follow their word', () => {
    expect(toEnglish('&Archivo rojo', [1, 0])).toBe('Red &file');
  });

  it('go in brackets after an unspaced translation', () => {
    expect(translate('&Open...', english, codecOf('ja'), { open: '開く' })).toBe('開く(&O)...');
  });
});

it('reads a placeholder that the corpus lacks as a like one that it has, but never frees a bound one', () => {
  const maskOf = (text: string, corpus: string) => {
    const codec = codecOf('en', [corpus]);
    return new Segment(text, codec, codec).chunks[0].tokens[0].form;
  };
  expect(maskOf('{name}', 'open %s')).toBe(MASKS.printfText);
  expect(maskOf('{name}', 'open %s or {file}')).toBe(MASKS.namedText);
  expect(maskOf('%s', 'open {file}')).toBe(MASKS.printfText);
});

it('reports where each output word is', () => {
  const segment = new Segment(' Abre <b>%s</b>. Cierra', spanish, english);
  const { text, words } = segment.render(segment.chunks.map((chunk) => wordForWord(chunk, DICTIONARY)));
  expect(words.map((spans) => spans.map(({ start, end }) => text.slice(start, end)))).toEqual([['Open', '%s', '.'], ['Close']]);
});
