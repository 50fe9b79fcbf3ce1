import { readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { unescapeWord } from '../../src/formats/moses/fields';
import { importMoses } from '../../src/project/moses/import';
import { nbestFeatures } from '../../src/project/moses/nbest';
import { isStale } from '../../src/project/store/model-info';
import type { Translation } from '../../src/project/translation/guidance';
import { Translator } from '../../src/project/translation/translator';
import { findPair } from '../../src/project/workspace/pair';
import { runCli } from '../support/cli';
import { dataLines, dataPath, describeWithData } from '../support/data';
import { folderWith } from '../support/folder';
import { ARPA, MOSES_FILES } from '../support/moses-system';

describe('import and export on the command line', () => {
  const IMPORT = ['import', 'moses.ini', '--source', 'es', '--target', 'en', '--model', 'model'];

  it('make a model that translates, tunes on a named set and exports', () => {
    const folder = folderWith({ ...MOSES_FILES, 'dev.es': 'té frío y té frío\n', 'dev.en': "cold tea & cold tea 's\n" });
    const run = (...args: string[]) => runCli(folder, args, 'té frío\n');
    expect(run(...IMPORT)).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('5 phrase pairs') });
    expect(run('translate', '--model', 'model', '--system', 'phrase').stdout).toBe('cold tea\n');
    expect(run('translate', '--model', 'model', '--nbest', '1').stdout).toBe(
      '0 ||| cold tea ||| LexicalReordering0= 0 -0.510826 -0.693147 0 -0.223144 0 Distortion0= -3 LM0= -2.01476 WordPenalty0= -2 PhrasePenalty0= 2 ' +
      'TranslationModel0= -0.693147 -2.07944 -0.916291 0 ||| -1.56756\n');
    expect(runCli(folder, ['translate', '--model', 'model'], 'té\n&#91; y\n').stderr).toMatch(/^warning: standard input:2: .*undo Moses's escapes/);
    expect(run('tune', '--model', 'model')).toMatchObject({ status: 1, stderr: expect.stringMatching(/error: .*has no corpus.*name a tuning set/) });
    expect(run('tune', 'dev.es', '--model', 'model', '--threads', '1')).toMatchObject({ status: 0, stdout: expect.stringContaining('languageModel') });
    expect(run('export', '--model', 'model', '--output', 'out')).toMatchObject({ status: 0, stderr: expect.stringContaining('left out no feature') });
    expect(readdirSync(path.join(folder, 'out')).sort()).toEqual(['lm.arpa', 'moses.ini', 'phrase-table.gz', 'reordering-table.gz']);
  });

  it('leave nothing behind when a file is faulty', () => {
    const folder = folderWith({ ...MOSES_FILES, 'lm.arpa': 'cold tea\n' });
    expect(runCli(folder, IMPORT)).toMatchObject({ status: 1, stderr: expect.stringMatching(/error: .*lm.arpa: it has no line \\data\\/) });
    expect(readdirSync(folder)).not.toContain('model');
  });
});

describe('outside links and a language model in phrasewright.json', () => {
  const pair = { source: 'es', target: 'en', corpora: ['a.*'], links: ['a.links'], lm: 'a.arpa', options: { tokenized: true, tune: false } };
  const files = { 'a.es': 'té frío\n', 'a.en': 'cold tea\n', 'a.links': '0-1 1-0\n', 'a.arpa': ARPA };

  it('are trained with, and make the model stale when they change', async () => {
    const folder = folderWith({ ...files, 'phrasewright.json': JSON.stringify({ pairs: [pair] }) });
    expect(runCli(folder, ['train', '--threads', '1'])).toMatchObject({ status: 0, stderr: expect.not.stringContaining('warning') });
    const { text, features } = JSON.parse(runCli(folder, ['translate', '--json'], 'té\n').stdout) as Translation;
    expect([text, features.languageModel]).toEqual(['tea', expect.closeTo(-2 * Math.LN10, 4)]);
    const { request } = await findPair(folder);
    for (const name of ['a.links', 'a.arpa'] as const) {
      expect(await isStale(request)).toBe(false);
      writeFileSync(path.join(folder, name), `${files[name]}\n`);
      expect(await isStale(request)).toBe(true);
      writeFileSync(path.join(folder, name), files[name]);
    }
  });

  it('are pointed at when they are missing', async () => {
    const folder = folderWith({ 'a.es': '', 'phrasewright.json': JSON.stringify({ pairs: [pair] }, undefined, 1) });
    expect((await findPair(folder)).unmatched).toEqual([
      { line: 10, message: expect.stringContaining('"a.links" matches no file') },
      { line: 12, message: expect.stringContaining('there is no file "a.arpa"') },
    ]);
  });
});

describeWithData("Moses's own eutrans system, imported", () => {
  const reference = (name: string) => ['reference', 'moses-eutrans', name];
  const near = (ours: number, theirs: number) => Math.abs(ours - theirs) < 1e-3;

  it("scores at least Moses's best on 99% of 300 sentences, with equal feature values for equal derivations", async () => {
    const model = folderWith();
    await importMoses({ config: dataPath(...reference('moses.ini')), source: 'es', target: 'en', model });
    const translator = await Translator.open(model);
    const listed = dataLines(...reference('test300.nbest')).map((line) => line.split('|||').map((field) => field.trim()));
    let [asGood, compared] = [0, 0];
    dataLines('data', 'eutrans', 'test.es').slice(0, 300).forEach((source, index) => {
      const theirs = listed.filter(([number]) => Number(number) === index);
      const ours = translator.nbest(source, 20);
      if (ours[0].score > Number(theirs[0][3]) - 1e-3) asGood++;
      for (const [, text, features, score] of theirs) {
        // A list does not show derivations; one with the same words and the same score stands for the same one.
        const same = ours.find((one) => one.text === unescapeWord(text) && near(one.score, Number(score)));
        if (!same) continue;
        compared++;
        const expected = features.split(' ').map((field) => (field.endsWith('=') ? field : expect.closeTo(Number(field), 2.7)));
        expect(nbestFeatures(translator.data, same.features).flatMap(([name, values]) => [`${name}=`, ...values])).toEqual(expected);
      }
    });
    expect(asGood).toBeGreaterThanOrEqual(297);
    expect(compared).toBeGreaterThan(0.9 * listed.length);
  });
});
