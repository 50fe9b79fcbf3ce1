import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/engine/core/errors';
import { Random } from '../../../src/engine/core/random';
import { formatLinks } from '../../../src/engine/corpus/links';
import { planTraining } from '../../../src/project/options';
import { checkTextSize, checkWordCount } from '../../../src/project/training/capacity';
import { trainingJob } from '../../../src/project/training/pipeline';
import { Translator } from '../../../src/project/translation/translator';
import { folderWith } from '../../support/folder';
import { ARPA } from '../../support/moses-system';

const CORPUS = { 'a.es': "té frío\n\nsu té\n", 'a.en': "cold tea\nalone\n's tea\n" };

async function trainedIn(folder: string, { links, lm }: { links?: string[]; lm?: string }) {
  const at = (name: string) => path.join(folder, name);
  const request = { source: 'es', target: 'en', corpora: [at('a.es')], model: at('model'), threads: 1, links: links?.map(at), lm: lm && at(lm) };
  const warnings: string[] = [];
  const plan = planTraining({ tokenized: true, tune: false });
  const data = await trainingJob.run({ request, plan }, (event) => 'warning' in event && warnings.push(event.warning));
  return { translator: await Translator.over(request.model, data, new Date()), warnings };
}

const withLinks = (...files: string[]) =>
  trainedIn(folderWith({ ...CORPUS, ...Object.fromEntries(files.map((text, index) => [`${index}.links`, text])) }),
    { links: files.map((_, index) => `${index}.links`) });

describe('outside word links', () => {
  it.each([
    ['a line for each pair', ['1-0 0-1\n0-1 1-0\n']],
    ['a line for the skipped pair too', ['0-1 1-0\n\n0-1 1-0\n']],
    ['a file with blank lines at its end', ['0-1 1-0\n0-1 1-0\n\n \n']],
    ['two files', ['0-1 1-0\n', '0-1 1-0']],
  ])('are taken as they are, from %s', async (_, files) => {
    const { translator } = await withLinks(...files);
    expect([0, 1].map((pair) => formatLinks(translator.corpus.pair(pair)!.links))).toEqual(['0-1 1-0', '0-1 1-0']);
    expect(translator.translate('su').text).toBe('tea');
  });

  it.each([
    [['0-0\n'], /0.links: the number of lines, 1, is not that of the pairs, 2/],
    [['0-0\n0-0\n0-0\n'], /the number of lines, 3,/],
    [['0-0\n', '\n0-2\n'], /1.links:2: the link 0-2 lies outside its pair of 2 and 2 words/],
    [['0-0\n0:1\n'], /0.links:2: "0:1" is not a word link/],
  ])('are refused when faulty (%#)', (files, message) => expect(withLinks(...files)).rejects.toThrow(message));

  it('give a model or an InputError, whatever the file holds', async () => {
    const folder = folderWith(CORPUS);
    const random = new Random(2);
    const scraps = ['0-0 ', '1-1 ', '0-1\t', '\n', '\n', '\r\n', '-', '9', '99999', 'p', '\0'];
    for (let round = 0; round < 60; round++) {
      const text = Array.from({ length: random.below(7) }, () => scraps[random.below(scraps.length)]).join('');
      writeFileSync(path.join(folder, 'links'), text);
      const outcome = await trainedIn(folder, { links: ['links'] }).then(() => true, (error: unknown) => error instanceof InputError || error);
      expect(outcome, JSON.stringify(text)).toBe(true);
    }
  });
});

describe('an outside language model', () => {
  it('scores the output, also after a pair is learned', async () => {
    const { translator, warnings } = await trainedIn(folderWith({ ...CORPUS, lm: ARPA }), { lm: 'lm' });
    const scores = () => ['té frío', 'su té'].map((text) => translator.translate(text).features.languageModel / Math.LN10);
    const expected = [-0.25 - 0.125 - 0.5, -0.5 - 1.5 - 1 - 0.5].map((score) => expect.closeTo(score, 4));
    expect([scores(), warnings]).toEqual([expected, [expect.stringContaining('an empty source')]]);
    await translator.confirmed.confirm([{ source: 'zumo', target: 'cold juice', file: 'a.txt', line: 1 }]);
    expect(scores()).toEqual(expected);
  });

  it('is doubted when it lacks much of the corpus', async () => {
    const { warnings } = await trainedIn(folderWith({ ...CORPUS, lm: ARPA.replaceAll('tea', 'Tea') }), { lm: 'lm' });
    expect(warnings).toContainEqual(expect.stringContaining("lacks 50% of the corpus's running words"));
  });
});

describe('a corpus that will not fit', () => {
  const GIGABYTE = 2 ** 30;

  it('is refused with its size, the limit and the place', () => {
    expect(() => checkWordCount(40e6, 4 * GIGABYTE)).not.toThrow();
    expect(() => checkWordCount(100e6, 4 * GIGABYTE)).toThrow(/100,000,000 words and needs over .* but this machine has 4,096 MB/);
    expect(() => checkWordCount(500e6, 512 * GIGABYTE)).toThrow(/the limit is 400,000,000/);
    expect(() => checkTextSize(1, 1.6 * GIGABYTE, { file: 'a.es', line: 7 }, 512 * GIGABYTE)).toThrow(/^a.es:7: .*1,536 MB of text/);
  });
});
