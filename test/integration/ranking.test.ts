// What the N-best, Weights, Lattice and Compare panels ask of the server, for every system.
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { SYSTEM_NAMES } from '../../src/engine/systems/registry';
import { getAlignment, listAligners, scoreGold, trainSecondAligner } from '../../src/protocol/alignment';
import { getLattice, translateLattices } from '../../src/protocol/lattice';
import type { Request } from '../../src/protocol/messages';
import { getNbest, getRatings, rateTranslation, scoreRatedSources } from '../../src/protocol/nbest';
import { compareInput, resultSchema } from '../../src/protocol/page-schemas';
import { getConcordance, searchPhrases, setPhraseRule } from '../../src/protocol/phrases';
import { compareSystems, findTestSets, listSystems } from '../../src/protocol/systems';
import { trainPair } from '../../src/protocol/training';
import { decodeDevSet, estimateDevBleu, getWeights, saveWeights, tuneWeights, type TuningPoint } from '../../src/protocol/weights';
import { rank } from '../../webview/nbest/rank';
import { TestServer, uriOf } from '../support/server';

const SOURCE = 'Share the new videos with your family.';
const COMPARING = { references: [], tokenizer: '13a' as const, lowercase: false, threads: 1 };

let root: string;
let server: TestServer;
let pair: string;

function fileWith(name: string, text: string) {
  writeFileSync(path.join(root, name), text);
  return uriOf(path.join(root, name));
}

beforeAll(async () => {
  root = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'phrasewright-ranking-')));
  cpSync('media/sample/corpus', root, { recursive: true });
  const options = { systems: SYSTEM_NAMES, tune: false };
  fileWith('phrasewright.json', JSON.stringify({ pairs: [{ source: 'en', target: 'de', corpora: ['help.en', 'help.de'], options }] }));
  server = await TestServer.start(root);
  [pair] = await server.pairIds();
  await server.request(trainPair, { pair, threads: 1 });
});
afterAll(async () => {
  await server?.stop();
  rmSync(root, { recursive: true, force: true });
});

describe.each(SYSTEM_NAMES)('the system %s', (system) => {
  it('explains its features, and gives values from which the panel finds the same order', async () => {
    const list = await server.request(getNbest, { pair, system, source: SOURCE });
    expect(list.system).toBe(system);
    expect(list.features.filter(({ description }) => description.length < 10)).toEqual([]);
    expect(list.candidates.length).toBeGreaterThan(1);
    rank(list, list.weights).forEach(({ score }, index) =>
      expect(score).toBeCloseTo(rank({ ...list, candidates: [list.candidates[index]] }, list.weights)[0].score, 4));
    expect(list.candidates[0].phrases.length).toBeGreaterThan(0);
  });

  it('has a lattice whose best path is the best candidate, and which a narrower beam prunes', async () => {
    const { candidates } = await server.request(getNbest, { pair, system, source: SOURCE });
    const [narrow, wide] = await Promise.all([0, 50].map((beam) => server.request(getLattice, { pair, system, source: SOURCE, part: 0, beam, mostArcs: 100 })));
    expect(wide.paths[0].text).toBe(candidates[0].text);
    expect(narrow.arcs.length).toBeLessThan(wide.arcs.length);
    expect(Math.max(...narrow.paths.map(({ loss }) => loss))).toBeCloseTo(0);
    expect(new Set(wide.paths.flatMap(({ arcs }) => arcs)).size).toBe(wide.arcs.length);
  });

  it('estimates the dev BLEU that it decoded, and tunes to no worse', async () => {
    const { weights } = await server.request(getNbest, { pair, system, source: SOURCE });
    const params = { pair, system, weights, threads: 1 };
    expect(await server.request(estimateDevBleu, params)).toBeNull();
    const { bleu } = await server.request(decodeDevSet, params);
    expect(await server.request(estimateDevBleu, params)).toBeCloseTo(bleu, 0);
    const points: TuningPoint[] = [];
    const tuned = await server.request(tuneWeights, { ...params, method: 'mira' }, { onProgress: (progress) => 'round' in progress && points.push(progress) });
    expect(points[0].bleu).toBe(bleu);
    expect((await server.request(decodeDevSet, { ...params, weights: tuned })).bleu).toBe(Math.max(...points.map((point) => point.bleu)));
  });
});

it('compares all systems against the first, and says when the model has learned the test set', async () => {
  const testSet = fileWith('test.en', `${SOURCE}\nOpen the settings.\n`);
  fileWith('test.de', 'Teilen Sie die neuen Videos mit Ihrer Familie.\nÖffnen Sie die Einstellungen.\n');
  const contenders = SYSTEM_NAMES.map((system) => ({ system }));
  const { systems, notes } = await server.request(compareSystems, { ...COMPARING, pair, testSet, contenders });
  expect(systems.map(({ label, outputs, scores }) => [label, outputs.length, 'difference' in scores.bleu]))
    .toEqual(SYSTEM_NAMES.map((name, index) => [name, 2, index > 0]));
  expect(notes).toEqual([expect.stringContaining('has learned 1 of these 2')]);
  await expect(server.request(compareSystems, { ...COMPARING, pair, testSet, contenders, references: [fileWith('short.txt', 'Eins\n')] }))
    .rejects.toThrow(/short\.txt.*1 lines? but the test set has 2/);
});

it("gives results that pass the pages' schemas, and lose no field to them", async () => {
  const ask = async <Params, Result, Progress>(request: Request<Params, Result, Progress>, params: NoInfer<Params>) => {
    const result = await server.request(request, params);
    expect(resultSchema(request).parse(result), request.method).toEqual(result);
    return result;
  };
  const [source, target] = ['help.en', 'help.de'].map((name) => readFileSync(path.join(root, name), 'utf8').split('\n')[0]);
  await ask(rateTranslation, { pair, source, target, quality: 0.5 });
  await ask(setPhraseRule, { pair, source: ['unheard'], target: ['unerhört'], rule: 'pin' });
  await ask(saveWeights, { pair, system: 'phrase', weights: {}, preset: 'mine' });
  await server.request(trainSecondAligner, { pair, aligner: 'ibm1', threads: 1 });
  for (const text of [source, `${source} Xyzzy <b>%s</b>, unheard.`, '', '<b>']) {
    await ask(getAlignment, { pair, source: text, second: 'ibm1' });
    await ask(getAlignment, { pair, source: text, target });
    for (const system of SYSTEM_NAMES) {
      await ask(getNbest, { pair, system, source: text });
      await ask(getLattice, { pair, system, source: text, part: 0, beam: 3, mostArcs: 30 });
    }
  }
  const weights = Object.fromEntries((await ask(getWeights, { pair })).features.map(({ name }) => [name, 0]));
  await ask(getNbest, { pair, source: SOURCE, weights });
  await ask(getLattice, { pair, source: SOURCE, weights, part: 0, beam: 3, mostArcs: 30 });
  await ask(scoreGold, { pair, source, target, second: 'ibm1', gold: { uri: fileWith('links.gold', '0-0\n'), corpus: uriOf(path.join(root, 'help.en')), firstLine: 1 } });
  const page = { pair, offset: 0, limit: 100 };
  for (const query of [{ source: 'the' }, { target: 'die' }, { sentence: source }, { onlyRules: true }]) await ask(searchPhrases, { source: '', target: '', ...page, ...query });
  await ask(getConcordance, { ...page, of: { text: 'the' } });
  await ask(scoreRatedSources, { pair });
  await ask(getRatings, { pair, sources: [source], outputs: [[target], ['']] });
  for (const request of [listAligners, listSystems, findTestSets]) await ask<{ pair: string }, unknown, never>(request, { pair });
  for (const request of [decodeDevSet, estimateDevBleu]) await ask<object, unknown, never>(request, { pair, system: 'word', weights: {}, threads: 1 });
  const [testSet] = ['en', 'de'].map((language) => fileWith(`odd.${language}`, '<b>\n.\n'));
  const result = await server.request(compareSystems, { ...COMPARING, pair, testSet, contenders: [{ system: 'phrase' }, { system: 'phrase', preset: 'mine' }] });
  expect(compareInput.parse({ result })).toEqual({ result });
});

it('refuses what it cannot do with a reason, and stops when it is cancelled', async () => {
  await expect(server.request(getNbest, { pair, source: 'word '.repeat(1000) })).rejects.toThrow(/too long/);
  await expect(server.request(getNbest, { pair, source: SOURCE, system: 'neural' })).rejects.toThrow(/neural/);
  await expect(server.request(saveWeights, { pair, system: 'phrase', weights: { colour: 1 } })).rejects.toThrow(/not a weight of phrase/);
  await expect(server.request(getLattice, { pair, source: SOURCE, part: -1, beam: 1, mostArcs: 10 })).rejects.toThrow(/part/);
  await expect(server.request(translateLattices, { pair, uri: fileWith('broken.plf', "((('the',0,1),\n") })).rejects.toThrow(/broken\.plf:1/);

  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(server.request(tuneWeights, { pair, system: 'phrase', weights: {}, method: 'mert' }, options)).rejects.toThrow('Cancelled');
});

it('asks for the symbol table of a speech lattice whose labels are numbers', async () => {
  const uri = fileWith('heard.fst', '0 1 1 1\n1 2 2 2\n2\n');
  expect(await server.request(translateLattices, { pair, uri })).toEqual({ needs: 'symbols' });
  const symbols = fileWith('words.txt', '<eps> 0\nthe 1\nalbum 2\n');
  expect(await server.request(translateLattices, { pair, uri, symbols })).toMatchObject({ utterances: [{ transcript: 'the album' }] });
});
