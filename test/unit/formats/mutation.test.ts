import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import * as gettext from 'gettext-parser';
import { expect, it } from 'vitest';
import * as z from 'zod';
import { InputError } from '../../../src/engine/core/errors';
import { Random } from '../../../src/engine/core/random';
import { readCorpora } from '../../../src/project/corpora/read';
import { pretranslateFile } from '../../../src/project/documents/pretranslate-file';
import { readGlossaryFile } from '../../../src/project/work/glossary-files';
import { Journal } from '../../../src/project/work/journal';
import { EN_DE, type Files, folderWith, poHeader, sheetRows, tmx, tu, workbook, xliff12, xliff2 } from './support';

const PO = `${poHeader()}#, c-format\nmsgctxt "c"\nmsgid "a\\n"\nmsgstr "ü"\n\nmsgid "b"\nmsgid_plural "c"\nmsgstr[0] ""\nmsgstr[1] ""\n`;
const SEEDS: Files = {
  'a.po': PO,
  'a.mo': gettext.mo.compile(gettext.po.parse(PO)),
  'a.tmx': tmx(tu({ en: 'a <bpt i="1">&lt;</bpt>&#65;<ept i="1"/>', de: '<![CDATA[ü]]>' })),
  'b.tmx.gz': gzipSync(tmx(tu({ en: 'a', de: 'b' }))),
  'a.xlf': xliff12('<trans-unit id="1"><source>a</source><seg-source><mrk mtype="seg" mid="1">a<g id="1">b</g></mrk></seg-source><target/></trans-unit>'),
  'b.xlf': xliff2('<unit id="1"><segment><source>a<cp hex="1"/><sc id="1"/><ec startRef="1"/></source></segment></unit>'),
  'a.csv': 'id,en,de,status\r\n1,"a ""b""",ü,\r\n2,c,,\r\n',
  'a.tsv': 'Title\n\nEnglish\tGerman\na "b\tü\nc\t\n',
  'a.en-de': 'a ||| ü\nb ||| c\n',
  'a.pot': `${poHeader('', 'CHARSET', 'nplurals=3; plural=n%10==1 && n!=11 ? 0 : n ? 1 : 2;')}msgid "b"\nmsgid_plural "c"\nmsgstr[0] ""\n#~ msgid "d"\n`,
  'a.tbx': '<martif><termEntry><langSet xml:lang="en"><tig><term>a</term></tig></langSet>' +
    '<langSet xml:lang="de"><tig><term>ü</term><termNote type="status">deprecated</termNote></tig></langSet></termEntry></martif>',
  'a.jsonl': '{"version":1,"source":"a"}\n{"version":1,"removed":true,"source":"a"}\n',
  'a.xlsx': workbook({ S: sheetRows(['en', 'de'], ['a', '']) }),
  'de.json': '{"a": {"b": "ü", "c": []}, "d": null}',
  'a.de': Buffer.from('\uFEFFeins\nzwei\n', 'utf16le'),
  'a.md': '# a\n\n> - *b* [c](d) `e`\n>   f\n\n| g |\n|---|\n',
};

function mutated(seed: Uint8Array, random: Random) {
  const bytes = [...seed];
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const [at, from] = [random.below(bytes.length), random.below(bytes.length)];
    const replacements = [
      [],
      [random.below(256)],
      [Buffer.from('<>"\\&\n\r{[\0')[random.below(10)]],
      bytes.slice(from, from + random.below(30)),
      [...Buffer.from(String.fromCodePoint(random.below(random.below(2) === 0 ? 0x3100 : 0x20000)))],
    ];
    bytes.splice(at, random.below(20) === 0 ? Infinity : random.below(3), ...replacements[random.below(replacements.length)]);
  }
  return Buffer.from(bytes);
}

const ROUNDS = Number(process.env.PHRASEWRIGHT_MUTATIONS ?? 30);

it.each(Object.keys(SEEDS))('a damaged %s gives a result or an InputError', async (name) => {
  const at = folderWith({ 'en.json': '{"a": {"b": "x", "c": ["y"]}, "d": {"e": "z"}}', 'a.en': 'one\ntwo\n' });
  const random = new Random(7);
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = mutated(Buffer.from(SEEDS[name]), random);
    writeFileSync(at(name), bytes);
    const outcomes = await Promise.allSettled([
      readCorpora([at(name)], EN_DE, () => undefined),
      pretranslateFile(at(name), at('out'), { pair: EN_DE, translate: (text) => `${text}!` }),
      readGlossaryFile(at(name), EN_DE, () => undefined),
      new Journal(at(name), z.object({ source: z.string() }), ({ source }) => source).refresh(),
    ]);
    const crashes = outcomes.flatMap((outcome) => (outcome.status === 'rejected' && !(outcome.reason instanceof InputError) ? [outcome.reason] : []));
    expect(crashes, JSON.stringify(bytes.toString('latin1'))).toEqual([]);
  }
});
