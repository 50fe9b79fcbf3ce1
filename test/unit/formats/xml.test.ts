import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { folderWith, open, read, tmx, tu, written, xliff12, xliff2 } from './support';

describe('TMX', () => {
  it('keeps words and drops native codes', async () => {
    const en = 'A <bpt i="1">&lt;b></bpt>red<ept i="1">&lt;/b></ept> <hi>door</hi><ph>&lt;br/></ph>&amp; <![CDATA[<more>]]>';
    expect((await read({ 'a.tmx': tmx(tu({ en, de: 'T&#xFC;r<ph>&lt;img alt="<sub>Bild</sub>"></ph>' })) })).pairs).toEqual([['A red door & <more>', 'Tür']]);
  });

  it('matches tags in any case, order and region, and TMX 1.1’s lang', async () => {
    const units = [tu({ DE_at: 'eins', fr: 'un', 'EN-US': 'one' }), tu({ en: 'two', deu: 'zwei' }).replaceAll('xml:', ''), tu({ en: 'three', fr: 'trois' })];
    const { found, warnings } = await read({ 'memory.xml': tmx(units.join('\n')) });
    expect(found.map(({ source, target, line }) => [source, target, line])).toEqual([['one', 'eins', 3], ['two', 'zwei', 4]]);
    expect(warnings).toContain(':5: skipped 1 entry');
  });

  it('tells variants of one language apart, and never takes one script for another', async () => {
    const files = { 'a.tmx': tmx(tu({ 'en-GB': 'lift', 'en-US': 'elevator', 'zh-TW': '電梯' })) };
    expect((await read(files, { source: 'en-us', target: 'en-gb' })).pairs).toEqual([['elevator', 'lift']]);
    await expect(read(files, { source: 'en', target: 'zh-CN' })).rejects.toThrow('holds en-GB, en-US, zh-TW');
  });

  it('keeps text and line numbers across the pieces of a large file', async () => {
    const { found } = await read({ 'a.tmx': tmx(Array.from({ length: 8000 }, (_, i) => tu({ en: `a &amp;\n${i}`, de: `ü ${i}` })).join('\n')) });
    expect(found).toHaveLength(8000);
    expect(found.filter(({ source, target, line }, i) => source !== `a &\n${i}` || target !== `ü ${i}` || line !== 3 + 2 * i)).toEqual([]);
  });

  it('neither loads nor expands declared entities', async () => {
    const secret = pathToFileURL(folderWith({ 'secret.txt': 'hidden' })('secret.txt'));
    const doctype = `<!DOCTYPE tmx [<!ENTITY far SYSTEM "${secret}"><!ENTITY a "aa"><!ENTITY b "&a;&a;">]>\n<tmx `;
    const { pairs, warnings } = await read({ 'a.tmx': tmx(tu({ en: '&far;', de: '&b;' })).replace('<tmx ', doctype) });
    expect(pairs).toEqual([['&far;', '&b;']]);
    expect(warnings).toContain('entities');
  });

  it.each([
    ['cut short', tmx(tu({ en: 'a', de: 'b' })).slice(0, -30), /a\.tmx:3: .*cut short/],
    ['missing an end tag', tmx(tu({ en: 'a <b>c', de: 'b' })), /a\.tmx:3: <b> is never closed/],
    ['nested too deeply', tmx(tu({ en: '<hi>'.repeat(10_000) })), /limit of 200/],
    ['something else', '<html></html>', /does not start with <tmx>/],
    ['empty', '', /does not start with <tmx>/],
  ])('refuses a file that is %s', async (_name, text, message) => {
    await expect(read({ 'a.tmx': text })).rejects.toThrow(message);
  });
});

const TRADOS = xliff12('<trans-unit id="1"><source>One. Two.</source>' +
  '<seg-source><g id="5"><mrk mtype="seg" mid="1">One.</mrk> <mrk mtype="seg" mid="2">Two.</mrk></g></seg-source>' +
  '<target><g id="5"><mrk mtype="seg" mid="1">Eins<mrk mtype="x-sdl-deleted">zig</mrk>.</mrk> <mrk mtype="seg" mid="2"/></g></target>' +
  '<sdl:seg-defs><sdl:seg id="1" conf="Translated"/><sdl:seg id="2"/></sdl:seg-defs></trans-unit>');

describe('reading XLIFF', () => {
  it('reads 1.2 without alternatives, drafts or what is not to be translated', async () => {
    const { pairs, summaries } = await read({ 'a.xlf': xliff12(`
      <trans-unit id="1"><source>a<x id="1"/> <x id="2"/><g id="3">b</g></source><target>c</target><alt-trans><target>z</target></alt-trans></trans-unit>
      <trans-unit id="2"><source>d</source><target state="needs-review-translation">e</target></trans-unit>
      <group translate="no"><trans-unit id="3"><source>f</source><target>f</target></trans-unit></group>`) });
    expect(pairs).toEqual([['a b', 'c']]);
    expect(summaries[0].skipped.map(({ firstLine }) => firstLine)).toEqual([4, 5]);
  });

  it('reads each segment of 2.x, in either direction', async () => {
    const text = xliff2('<unit id="u"><segment><source><pc id="1">a</pc><cp hex="7"/></source><target>b</target></segment>' +
      '<ignorable><source>-</source><target>-</target></ignorable><segment><source>c</source><target>d</target></segment></unit>');
    expect((await read({ 'a.xliff': text }, { source: 'de', target: 'en' })).pairs).toEqual([['b', 'a\x07'], ['d', 'c']]);
  });

  it('pairs the segments of a Trados file, without tracked deletions', async () => {
    expect((await read({ 'a.sdlxliff': TRADOS })).pairs).toEqual([['One.', 'Eins.']]);
  });
});

describe('writing XLIFF', () => {
  it('shows codes as tags and writes them back as they were, apart from text that looks like a tag', () => {
    const text = xliff12('<trans-unit id="1">\n  <source><g id="a">Hi</g> <ph id="b">&lt;i></ph> &lt;g1> <bx id="c"/>x<ex id="c"/><bx id="d"/></source>\n</trans-unit>');
    expect(open(text, 'a.xlf').units[0].source.text).toBe('<g2>Hi</g2> <ph3/> <g1> <bx4>x</bx4><bx5/>');
    expect(written(text, 'a.xlf', { 0: '<ph3/> & <g2>Hallo</g2> <g1>' }, 'review')).toBe(text.replace('</source>',
      '</source>\n  <target state="needs-review-translation"><ph id="b">&lt;i></ph> &amp; <g id="a">Hallo</g> &lt;g1&gt;</target>'));
  });

  it('mends tags that do not nest', () => {
    const text = xliff2('<unit id="u"><segment><source><pc id="1">a</pc><pc id="2">b</pc></source><target/></segment></unit>');
    expect(written(text, 'a.xlf', { 0: '</pc2><pc1>x<pc2>y</pc1>' }, 'done')).toContain('<target><pc id="1">x<pc id="2">y</pc></pc></target>');
  });

  it('marks and confirms a 2.x segment, and names the target language that it now needs', () => {
    const text = xliff2('<unit id="u"><segment><source>a</source></segment></unit>').replace(' trgLang="de"', '');
    const draft = written(text, 'a.xlf', { 0: 'b' }, 'review');
    expect(draft).toBe(xliff2('<unit id="u"><segment state="initial" subState="phrasewright:needs-review"><source>a</source><target>b</target></segment></unit>'));
    expect(written(draft, 'a.xlf', { 0: 'b' }, 'done')).toContain('<segment state="translated"><source>');
  });

  it('uses the vendors’ own marks', () => {
    expect(written(TRADOS, 'a.sdlxliff', { 1: 'Zwei.' }, 'review'))
      .toBe(TRADOS.replace('mid="2"/>', 'mid="2">Zwei.</mrk>').replace('id="2"/>', 'id="2" conf="Draft" origin="mt"/>'));
    const memoq = xliff12('<trans-unit id="1" mq:status="NotStarted"><source>a</source><target></target></trans-unit>');
    expect(written(memoq, 'a.mqxliff', { 0: 'b' }, 'review')).toContain('mq:status="PreTranslated"');
  });

  it('gives a new segmented target the markers of its source', () => {
    const text = TRADOS.replace(/<target>.*<\/target>/, '');
    expect(written(text, 'a.sdlxliff', { 0: 'Eins.', 1: 'Zwei.' }, 'review'))
      .toContain('</seg-source><target><g id="5"><mrk mtype="seg" mid="1">Eins.</mrk> <mrk mtype="seg" mid="2">Zwei.</mrk></g></target>');
  });

  it('takes a new target that copies its source for empty', () => {
    const unit = (target: string) => `<trans-unit id="1"><source>a</source><target state="new">${target}</target></trans-unit>`;
    expect(open(xliff12(unit('a') + unit('b')), 'a.xlf').units.map(({ state }) => state)).toEqual(['empty', 'review']);
  });

  it.each(['a <', 'a <g id="', 'a <g id="1">b', 'a </g> b', 'a &am', 'a <!-- b', '<![CDATA[a'])('keeps the other units readable while %j is typed', (typed) => {
    const unit = (source: string, target: string) => `<trans-unit id="${source}"><source>${source}</source><target>${target}</target></trans-unit>`;
    const { units } = open(xliff12(unit('one', typed) + unit('two', 'zwei')), 'a.xlf');
    expect(units.map(({ source }) => source.text)).toEqual(['one', 'two']);
    expect(units[1].target.text).toBe('zwei');
  });
});
