import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/engine/core/errors';
import { Random } from '../../../src/engine/core/random';
import { formatLinks } from '../../../src/engine/corpus/links';
import { parseLattices } from '../../../src/formats/lattices/parse';
import { exportMoses } from '../../../src/project/moses/export';
import { importJob } from '../../../src/project/moses/import-job';
import { nbestFeatures } from '../../../src/project/moses/nbest';
import type { TrainOptions } from '../../../src/project/options';
import { SpeechTranslator } from '../../../src/project/speech/speech-translator';
import { saveModel } from '../../../src/project/store/model-file';
import { Translator } from '../../../src/project/translation/translator';
import { folderWith } from '../../support/folder';
import { COMMANDS, modelOf } from '../../support/loop-model';
import { ARPA, MOSES_FILES, MOSES_INI, PHRASE_TABLE, REORDERING_TABLE } from '../../support/moses-system';

async function importFrom(folder: string) {
  const warnings: string[] = [];
  const request = { config: path.join(folder, 'moses.ini'), source: 'es', target: 'en', model: path.join(folder, 'model') };
  const data = await importJob.run(request, (event) => 'warning' in event && warnings.push(event.warning.replaceAll(folder + path.sep, '')));
  const translator = await Translator.over(request.model, data, new Date());
  const features = (text: string) => Object.fromEntries(nbestFeatures(data, translator.translate(text).features));
  return { folder, translator, warnings, features };
}

const imported = (changes: Record<string, string> = {}) => importFrom(folderWith({ ...MOSES_FILES, ...changes }));

const withFeature = (line: string, weights: string) => `${MOSES_INI.replace('Distortion\n', `Distortion\n${line}\n`)}${weights}\n`;

const close = (values: number[]) => values.map((value) => expect.closeTo(value, 4));
const logs = (...values: number[]) => close(values.map(Math.log));

describe('an imported system', () => {
  it('gives the feature values worked out by hand', async () => {
    const { translator, features, warnings } = await imported();
    // "frío" is reached by a jump of 1, and swaps with "té" over a jump of 2.
    expect(translator.translate('té frío').text).toBe('cold tea');
    expect(Object.entries(features('té frío'))).toEqual(Object.entries({
      LexicalReordering0: logs(1, 0.6, 0.5, 1, 0.8, 1),
      Distortion0: [-3],
      LM0: close([-0.875 * Math.LN10]),
      WordPenalty0: [-2],
      PhrasePenalty0: [2],
      TranslationModel0: logs(0.5, 0.125, 0.4, 1),
    }));
    expect(warnings).toEqual([]);
  });

  it('charges 100 for an unknown word, and scores it as <unk>', async () => {
    const { text, score } = (await imported()).translator.translate('zumo');
    expect([text, score]).toEqual(['zumo', expect.closeTo(-100 + 0.5 + 0.25 - 3.5 * Math.LN10, 4)]);
  });

  it('undoes escapes on both sides, and floors a score of 0', async () => {
    const { translator } = await imported();
    expect(translator.translate('[ y').text).toBe('[ &');
    expect(translator.nbest('té', 2)[1]).toMatchObject({ text: "tea 's", features: { directLexical: -100 } });
  });

  it('finds files that were gzipped or have moved with it', async () => {
    const { 'phrase-table': _, ...rest } = MOSES_FILES;
    const folder = folderWith({ ...rest, 'moses.ini': MOSES_INI.replaceAll('path=', 'path=/gone/model/') });
    writeFileSync(path.join(folder, 'phrase-table.gz'), gzipSync(PHRASE_TABLE));
    expect((await importFrom(folder)).translator.translate('té frío').text).toBe('cold tea');
  });

  it('names each feature and setting that it cannot honour', async () => {
    const ini = withFeature('OpSequenceModel name=OSM0 path=osm.bin', 'OSM0= 1 2 3 4 5\npl_t1= 0.5\n[drop-unknown]\n[threads]\n4')
      .replace('wbe-msd', 'hier-mslr').replace('\n4\n', '\n-1\n');
    const { warnings, translator } = await imported({ 'moses.ini': ini });
    expect(warnings).toEqual([
      expect.stringMatching(/^moses.ini:8: jumps are limited to 30/),
      expect.stringMatching(/^moses.ini:16: left out LexicalReordering0 .*"mslr"/),
      expect.stringMatching(/^moses.ini:18: left out OSM0 \(OpSequenceModel\)/),
      expect.stringMatching(/left out the weight pl_t1/),
      expect.stringMatching(/left out \[drop-unknown\]/),
    ]);
    expect(translator.translate('té frío').text).toBe('cold tea');
  });

  it('uses a second language model, and a second table on a path of its own', async () => {
    const ini = withFeature('KENLM path=lm.arpa\nPhraseDictionaryMemory name=More num-features=1 path=more', 'KENLM0= 0.5\nMore= 1');
    const more = 'zumo ||| juice ||| 0.5\n';
    const { features } = await imported({ 'moses.ini': ini.replace('0 T 0', '0 T 0\n1 T 1'), more });
    expect(features('zumo')).toMatchObject({ More: logs(0.5), TranslationModel0: [0, 0, 0, 0], KENLM0: features('zumo').LM0 });
    expect((await imported({ 'moses.ini': ini, more })).warnings).toEqual([expect.stringContaining('left out More')]);
  });

  it('reads monotonicity conditioned on the source alone', async () => {
    const ini = MOSES_INI.replace('msd-bidirectional-fe', 'monotonicity-backward-f').replace('0.1 0.1 0.1 0.1 0.1 0.1', '0.1 0.1');
    const { features } = await imported({ 'moses.ini': ini, 'reordering-table': 'frío ||| 0.5 0.5\nté ||| 0.75 0.25\n' });
    expect(features('té frío').LexicalReordering0).toEqual(logs(1, 0.125));
  });

  it('translates lattices, and keeps confirmed pairs as a memory', async () => {
    const { translator } = await imported();
    const [lattice] = parseLattices(["((('té',0,1),),(('frío',0,1),),)"], 'a.plf');
    expect(new SpeechTranslator(translator).nbest(lattice, 1)[0].text).toBe('cold tea');
    await translator.confirmed.confirm([{ source: 'té frío', target: 'cold tea indeed', file: 'a.txt', line: 1 }]);
    expect(translator.translate('té frío').text).toBe('cold tea indeed');
  });

  it('aligns new pairs by the words of its table', async () => {
    const { corpus } = (await imported()).translator;
    expect(formatLinks(corpus.aligner.align(corpus.source.ids('té frío'), corpus.target.ids('cold tea')).links)).toBe('0-1 1-0');
  });

  it('passes over translated words when its reordering is hierarchical', async () => {
    const reordering = `${REORDERING_TABLE}y ||| &amp; ||| 0.7 0.2 0.1 0.4 0.3 0.3\n`;
    const before = async (type: string) => {
      const { translator, warnings } = await imported({ 'moses.ini': MOSES_INI.replace('wbe', type), 'reordering-table': reordering });
      const { features } = translator.nbest('té frío y', 20).find(({ text }) => text === 'cold tea &')!;
      return [features.monotoneBefore, features.jumpBefore, warnings.length];
    };
    // "y" comes after "té", with "frío" between them.
    expect(await before('wbe')).toEqual([...logs(1, 0.5 * 0.1), 0]);
    expect(await before('hier')).toEqual([...logs(0.7, 0.5), 1]);
  });

  it.each([
    ['moses.ini', '[ttable-file]\n0 0 0 5 phrase-table\n', /moses.ini:1: this is the layout of Moses 1/],
    ['moses.ini', `${MOSES_INI}[search-algorithm]\n3\n`, /hierarchical or syntax/],
    ['moses.ini', MOSES_INI.replace('DictionaryMemory', 'DictionaryCompact'), /moses.ini:15: .*only text tables/],
    ['moses.ini', MOSES_INI.replace('LM0= 1', ''), /moses.ini:18: LM0 needs 1 weight but has 0/],
    ['moses.ini', MOSES_INI.replace('lm.arpa', 'lost.arpa'), /moses.ini:18: there is no file lost.arpa/],
    ['phrase-table', `${PHRASE_TABLE}a ||| b ||| 1 1 1\n`, /phrase-table:6: this line has 3 scores/],
    ['phrase-table', 'a ||| b ||| 1 1 1 -2\n', /phrase-table:1: the score -2 is negative/],
    ['phrase-table', 'a ||| b ||| 1 1 1 1 ||| 0-1\n', /phrase-table:1: a word link points past/],
    ['phrase-table', '', /the phrase table is empty/],
    ['lm.arpa', 'mmap lm binary', /KenLM's binary format/],
    ['lm.arpa', ARPA.replace('\\end\\', ''), /stops before the line \\end\\/],
    ['lm.arpa', ARPA.replace('-0.125\tcold tea\n', ''), /lm.arpa:18: there are 2 2-grams before this line, but the header says 3/],
    ['lm.arpa', ARPA.replace('-0.125', '-0,125'), /lm.arpa:16: "-0,125" is not a number/],
  ])('refuses a faulty %s (%#)', async (name, text, message) => {
    await expect(imported({ [name]: text })).rejects.toThrow(message);
  });

  it.each(Object.entries(MOSES_FILES))('a damaged %s gives a model that translates, or an InputError', async (name, seed) => {
    const folder = folderWith(MOSES_FILES);
    const random = new Random(8);
    const scraps = ['', ' ', '\n', '|||', '=', '\\', '[', '-', 'e99', '1e38', '0', '<s>', '<unk>', '&', '\0', 'constructor', '\u2028'];
    for (let round = 0; round < Number(process.env.PHRASEWRIGHT_MUTATIONS ?? 40); round++) {
      let text = seed;
      for (let edits = 1 + random.below(2); edits > 0; edits--) {
        const [at, from] = [random.below(text.length), random.below(text.length)];
        const scrap = random.below(4) === 0 ? text.slice(from, from + random.below(40)) : scraps[random.below(scraps.length)];
        text = text.slice(0, at) + scrap + text.slice(at + random.below(4));
      }
      writeFileSync(path.join(folder, name), text);
      const outcome = await importFrom(folder)
        .then(({ translator }) => translator.nbest('té frío y zumo', 3).every(({ score }) => Number.isFinite(score)))
        .catch((error: unknown) => error instanceof InputError || error);
      expect(outcome, JSON.stringify(text)).toBe(true);
    }
  });
});

describe('an exported system', () => {
  const sentences = ['Open the new table now.', 'now. table the Print', "a|b <s> it's"];

  const phraseLines = (output: string) => gunzipSync(readFileSync(path.join(output, 'phrase-table.gz'))).toString().trimEnd().split('\n');

  async function exported(options: TrainOptions) {
    const original = await modelOf([...COMMANDS, ["a|b <s> it's", '[x] & </s> "y"']], { options: { tokenized: true, ...options } });
    const [output, warnings]: [string, string[]] = [folderWith(), []];
    const result = await exportMoses({ model: original.folder, output }, { onWarning: (warning) => warnings.push(warning) });
    return { original, output, warnings, ...result };
  }

  it.each([['word', 'wbe'], ['hierarchical', 'hier']] as const)('scores as before when it is imported again, with %s reordering', async (reordering, type) => {
    const { original, output, leftOut, config } = await exported({ extras: [], reordering });
    const { translator } = await importFrom(output);
    expect(leftOut).toEqual([]);
    expect(readFileSync(config, 'utf8')).toContain(`type=${type}-msd-bidirectional-fe`);
    for (const sentence of sentences) {
      const { text, score } = original.translate(sentence, { memory: false });
      expect(translator.translate(sentence)).toMatchObject({ text, score: expect.closeTo(score, 3) });
    }
  });

  it('names the features that it left out, and lists escaped pairs in byte order', async () => {
    const { output, leftOut, warnings, phrasePairs } = await exported({ extras: ['bilingual', 'stems'] });
    expect([leftOut, warnings[0]]).toEqual([['guessed', 'bilingualModel'], expect.stringContaining('bilingualModel')]);
    const lines = phraseLines(output);
    expect(lines).toHaveLength(phrasePairs);
    expect(lines).toEqual(lines.toSorted((a, b) => Buffer.from(a).compare(Buffer.from(b))));
    expect(lines).toContainEqual(expect.stringMatching(/^a&#124;b &lt;s&gt; it&apos;s \|\|\| &#91;x&#93; &amp; &lt;\/s&gt; &quot;y&quot; \|\|\| /));
  });

  it.each([
    ['keeps the escapes of a corpus that was tokenised for Moses', 'x', ['&apos;s', 'x']],
    ['escapes them again where the corpus has the plain word too', "'s", ['&amp;apos;s', '&apos;s']],
  ])('%s', async (_, other, written) => {
    const model = await modelOf([['a', '&apos;s'], ['b', other]], { options: { tokenized: true, extras: [] } });
    const output = folderWith();
    await exportMoses({ model: model.folder, output });
    expect(phraseLines(output).map((line) => line.split(' ||| ')[1])).toEqual(written);
    for (const word of written) expect(readFileSync(path.join(output, 'lm.arpa'), 'utf8')).toContain(`\t${word}\t`);
  });

  it('gives back an imported one', async () => {
    const first = await imported();
    await saveModel(first.translator.folder, first.translator.data);
    const output = folderWith();
    await exportMoses({ model: first.translator.folder, output });
    const { text, score } = first.translator.translate('té frío y zumo');
    expect((await importFrom(output)).translator.translate('té frío y zumo')).toMatchObject({ text, score: expect.closeTo(score, 3) });
  });
});
