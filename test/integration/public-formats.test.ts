import { readdirSync, readFileSync } from 'node:fs';
import * as gettext from 'gettext-parser';
import { expect, it } from 'vitest';
import { InputError } from '../../src/engine/core/errors';
import { applyEdits } from '../../src/formats/document';
import { EditableText } from '../../src/formats/io/editable';
import { readText } from '../../src/formats/io/input';
import { parseDocument } from '../../src/formats/open-document';
import type { LanguagePair } from '../../src/formats/languages';
import { readCorpora } from '../../src/project/corpora/read';
import { surveyFiles } from '../../src/project/corpora/survey';
import { dataPath, describeWithData } from '../support/data';

const filesOf = (folder: string, pattern: RegExp) =>
  readdirSync(dataPath('formats', folder)).filter((name) => pattern.test(name)).map((name) => dataPath('formats', folder, name));

async function pairsOf(file: string, pair: LanguagePair) {
  const pairs: string[][] = [];
  await readCorpora([file], pair, ({ source, target }) => pairs.push([source, target]));
  return pairs;
}

async function pairOf(file: string): Promise<LanguagePair> {
  const [source = 'en', target = file.endsWith('.xliff') ? source : 'xx'] = (await surveyFiles([file]))[0]?.languages ?? [];
  return { source, target };
}

describeWithData('the public test files', () => {
  it('every PO file gives the translations that gettext-parser finds in it', async () => {
    for (const file of [...filesOf('po', /^(?!.*syntax_error).*\.pot?$/), dataPath('data', 'software', 'train.po')]) {
      const theirs = Object.values(gettext.po.parse(await readText(file)).translations).flatMap((context) => Object.values(context))
        .filter(({ msgid, comments }) => msgid !== '' && !comments?.flag?.includes('fuzzy'))
        .flatMap(({ msgstr }) => msgstr.filter((text) => text.trim() !== '').map((text) => text.normalize().replace(/^\uFEFF/, '')));
      const ours = (await pairsOf(file, await pairOf(file))).map(([, target]) => target);
      expect([...new Set(ours)].sort(), file).toEqual([...new Set(theirs)].sort());
    }
  });

  it('the broken PO file is refused at its line', async () => {
    await expect(pairsOf(dataPath('formats', 'po', 'test_syntax_error1.po'), { source: 'en', target: 'de' })).rejects.toThrow(/\.po:5: /);
  });

  it('each TMX of the compliance kit turns its source text into its expected target', async () => {
    const expected = filesOf('tmx', /_\w\w-\w\w\.txt$/);
    expect(expected.length).toBeGreaterThan(5);
    for (const file of expected) {
      const [, stem, target] = /^(.*)_(.*)\.txt$/.exec(file)!;
      const pairs = await pairsOf(`${stem}.tmx`, { source: 'en-us', target });
      const translated = pairs.reduce((text, [from, to]) => text.replace(from, to), await readText(`${stem}.txt`));
      expect(pairs.length, file).toBeGreaterThan(0);
      expect(translated.trim(), file).toBe((await readText(file)).trim());
    }
  });

  it('every XLIFF file gives a pair for each target that has words and a source', async () => {
    for (const file of filesOf('xliff', /^(?!.*comments).*\.xliff$/)) {
      const targets = readFileSync(file, 'utf8').replace(/<ignorable>[^]*?<\/ignorable>|<source[^>]*(><\/source|\/)>\s*<target/g, '').match(/<target[ >][^]*?<\/target>/g) ?? [];
      const worded = targets.filter((target) => /\p{L}/u.test(target.replace(/<(?!!\[)[^>]*>/g, '')));
      expect(await pairsOf(file, await pairOf(file)), file).toHaveLength(worded.length);
    }
  });

  it('every file is written back byte for byte, and reads again with new targets', async () => {
    for (const file of [...filesOf('po', /\.pot?$/), ...filesOf('xliff', /\.xliff$/), ...filesOf('tmx', /\.tmx$/)]) {
      const bytes = readFileSync(file);
      const saved = new EditableText(bytes, file);
      const document = parseDocument(saved.text, file, { pair: await pairOf(file) })!;
      expect(document.fault instanceof InputError, file).toBe(file.includes('syntax_error'));
      const settled = document.units.filter(({ state }) => state === 'done');
      expect(document.edits(settled.map((unit) => ({ unit, text: unit.target.text })), 'done'), file).toEqual([]);
      expect(saved.encode(saved.text).equals(bytes), file).toBe(true);
      if (!document.writable) continue;
      const edits = document.edits(document.units.map((unit) => ({ unit, text: `x${unit.source.text}` })), 'review');
      const again = parseDocument(applyEdits(saved.text, edits), file, { pair: await pairOf(file) })!;
      expect(again.units.map(({ target, state }) => [target.text, state]), file).toEqual(document.units.map(({ source }) => [`x${source.text}`, 'review']));
    }
  });
});
