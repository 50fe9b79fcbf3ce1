import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { decodeLines, streamedLineBatches } from '../../../src/formats/io/lines';
import { readLines } from '../../../src/project/corpora/read';
import { readGlossaryFile } from '../../../src/project/work/glossary-files';
import { folderWith, read, tmx, tu } from './support';

async function linesOf(content: string | Uint8Array, warnings: string[] = []) {
  const lines: string[] = [];
  await readLines(folderWith({ a: content })('a'), (line) => lines.push(line), { languages: ['de'], onWarning: (text) => warnings.push(text) });
  return lines;
}

describe('decoding', () => {
  const GREETINGS = ['Grüße aus Köln', '東京 🙂', 'Ende'];

  it.each(['utf-8', 'utf-16le', 'utf-16be', 'utf-32le'].flatMap((name) => [[name, true], ...(name.includes('32') ? [] : [[name, false]])]) as [string, boolean][])(
    'reads %s, with a byte-order mark: %s', async (encoding, addBOM) => {
      expect(await linesOf(iconv.encode(GREETINGS.join('\r\n'), encoding, { addBOM }))).toEqual(GREETINGS);
    });

  it('reads unmarked UTF-16 in a script without spaces', () => {
    const lines = ['今日はとても良い天気ですね', '明日は雨が降るそうです'];
    expect(decodeLines(Buffer.from(`${lines.join('\n')}\n`, 'utf16le'), 'stdin')).toEqual(lines);
  });

  it.each([
    ['fr', 'windows-1252', 'L’œuf coûte 2 € — déjà payé'],
    ['es', 'macintosh', 'La canción más bonita está aquí, señora'],
    ['de', 'cp850', 'Die Tür öffnet sich für größere Gäste'],
    ['pl', 'windows-1250', 'Proszę zamknąć książkę, jeśli można'],
    ['pl', 'iso-8859-2', 'Proszę zamknąć książkę, jeśli można'],
    ['cs', 'iso-8859-2', 'Můžeš zavřít všechna okna'],
    ['ru', 'windows-1251', 'Откройте окно'],
    ['ru', 'koi8-r', 'Откройте окно'],
    ['ru', 'cp866', 'Откройте окно, пожалуйста'],
    ['el', 'windows-1253', 'Άνοιξε το παράθυρο'],
    ['tr', 'windows-1254', 'Işığı kapatın'],
    ['he', 'windows-1255', 'פתח את החלון'],
    ['ar', 'windows-1256', 'افتح النافذة'],
    ['th', 'windows-874', 'เปิดหน้าต่าง'],
    ['ja', 'shift_jis', '窓を開けて表示します'],
    ['ja', 'euc-jp', '窓を開けて表示します'],
    ['zh', 'gbk', '请打开窗户'],
    ['zh-TW', 'big5', '請打開窗戶'],
    ['ko', 'euc-kr', '창문을 여세요'],
  ])('takes %s as evidence for %s, and says what it assumed', async (target, encoding, text) => {
    const { pairs, warnings } = await read({ 'a.tsv': iconv.encode(`Open it\t${text}\n`, encoding) }, { source: 'en', target });
    expect(pairs).toEqual([['Open it', text]]);
    expect(warnings).toMatch(/not UTF-8, so \S+ was assumed/);
  });

  it('takes the languages as evidence in a TBX file too', async () => {
    const section = (tag: string, term: string) => `<langSet xml:lang="${tag}"><tig><term>${term}</term></tig></langSet>`;
    const text = `<martif><termEntry>${section('en', 'book')}${section('pl', 'książka')}</termEntry></martif>`;
    const warnings: string[] = [];
    const file = folderWith({ 'a.tbx': iconv.encode(text, 'windows-1250') })('a.tbx');
    expect(await readGlossaryFile(file, { source: 'en', target: 'pl' }, (message) => warnings.push(message))).toMatchObject([{ target: 'książka' }]);
    expect(warnings).toEqual([expect.stringMatching(/a\.tbx: .*windows-1250 was assumed/)]);
  });

  it('lets the encoding option overrule the guess, and refuses an unknown one', async () => {
    const files = { 'a.tsv': iconv.encode('5 euros\t5 €\n', 'iso-8859-15') };
    expect(await read(files, undefined, { encoding: 'iso-8859-15' })).toMatchObject({ pairs: [['5 euros', '5 €']], warnings: '' });
    await expect(read(files, undefined, { encoding: 'klingon' })).rejects.toThrow('not a known encoding');
  });

  it('believes a declaration, unless the file was saved again as UTF-8', async () => {
    const text = tmx(tu({ en: 'price', de: 'Größe €' })).replace('?>', ' encoding="ISO-8859-15"?>');
    expect(await read({ 'a.tmx': iconv.encode(text, 'iso-8859-15') })).toMatchObject({ pairs: [['price', 'Größe €']], warnings: '' });
    expect(await read({ 'a.tmx': text })).toMatchObject({ pairs: [['price', 'Größe €']], warnings: expect.stringContaining('saved as UTF-8') });
  });

  it('finds a code page whose first accent comes after a megabyte of ASCII', async () => {
    expect((await linesOf(iconv.encode(`${'plain words\n'.repeat(90_000)}Tür\n`, 'latin1'))).at(-1)).toBe('Tür');
  });

  it('reads a legacy line pasted into UTF-8, and names it', async () => {
    const warnings: string[] = [];
    expect(await linesOf(Buffer.concat([Buffer.from('Köln\nZürich\n'), Buffer.from('Tür\n', 'latin1')]), warnings)).toEqual(['Köln', 'Zürich', 'Tür']);
    expect(warnings).toEqual([expect.stringContaining('line 3')]);
  });

  it('reads one legacy letter inside a UTF-8 line', async () => {
    expect(await linesOf(Buffer.concat([Buffer.from('Grüße für '), Buffer.from('Zoë\n', 'latin1')]))).toEqual(['Grüße für Zoë']);
  });

  it.each(['\n', '\r\n', '\r'])('splits at %j however the pieces of a large file fall', async (ending) => {
    const lines = Array.from({ length: 50_000 }, (_, i) => `größe ${'語'.repeat(i % 5)}${i}`);
    expect((await linesOf(lines.join(ending) + ending)).join('|')).toBe(lines.join('|'));
    expect((await linesOf(gzipSync(iconv.encode(lines.join(ending), 'utf-16')))).join('|')).toBe(lines.join('|'));
  });

  it('ends a line only at the line ending of the file, on standard input too', async () => {
    const lines = ['a\rb', 'c\u2028d\u0085e\vf', '', 'g'];
    expect(await linesOf(`${lines.join('\n')}\n`)).toEqual(lines);
    expect(decodeLines(Buffer.from(`${lines.join('\n')}\n`), 'stdin')).toEqual(lines);
  });

  it.each(['utf-8', 'utf-16le', 'windows-1252'])('gives each line of a %s stream before asking for the next', async (encoding) => {
    const lines: string[] = [];
    async function* typed() {
      for (const [index, line] of ['one\r\n', 'Tür\r\n', 'Ende'].entries()) {
        expect(lines).toHaveLength(index);
        const bytes = iconv.encode(line, encoding, { addBOM: index === 0 });
        yield* [bytes.subarray(0, 1), bytes.subarray(1)];
      }
    }
    for await (const batch of streamedLineBatches(typed(), 'stdin', { languages: ['de'] })) lines.push(...batch);
    expect(lines).toEqual(['one', 'Tür', 'Ende']);
  });

  it('composes accents, and drops the marks that joined files leave', async () => {
    expect(await linesOf('\uFEFFTu\u0308r\n\uFEFFzwei\n\x1A')).toEqual(['Tür', 'zwei']);
  });

  it('refuses binary data, broken gzip, a gzip bomb and an endless line, each with its cause', async () => {
    await expect(linesOf(Buffer.from(Array.from({ length: 500 }, (_, i) => i % 7)))).rejects.toThrow('not a text file');
    await expect(linesOf(gzipSync('one\ntwo\n'.repeat(100)).subarray(0, 25))).rejects.toThrow('cut short');
    await expect(read({ 'a.po.gz': gzipSync(Buffer.alloc(40 << 20, ' ')) })).rejects.toThrow('500 times its size');
    await expect(linesOf(`short\n${'x'.repeat(1_000_001)}`)).rejects.toThrow(/a:2: .*limit of 1,000,000/);
  });
});
