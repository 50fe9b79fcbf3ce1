import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { formatLinks } from '../../../src/engine/corpus/links';
import { rowAt } from '../../../src/engine/corpus/rows';
import { UNKNOWN } from '../../../src/engine/corpus/vocabulary';
import { bestPaths } from '../../../src/engine/lattice/best-paths';
import { readPath } from '../../../src/engine/lattice/derivation';
import { ngramTransducer, UNKNOWN_LABEL } from '../../../src/engine/lm/ngram-transducer';
import { phraseTransducer } from '../../../src/engine/phrases/phrase-transducer';
import { withSecondPass } from '../../../src/engine/rescoring/second-pass';
import { pinPhrase } from '../../../src/engine/search/constraints';
import type { Decoder } from '../../../src/engine/search/decoder';
import { sourceSentence } from '../../../src/engine/search/source-sentence';
import { trainedResources } from '../../../src/engine/systems/core';
import { foldGiati } from '../../../src/engine/systems/giati/fold';
import { monotoneCuts } from '../../../src/engine/systems/giati/segmentation';
import { giatiSystem } from '../../../src/engine/systems/giati/system';
import { phraseSystem } from '../../../src/engine/systems/phrase';
import type { System } from '../../../src/engine/systems/system';
import { ttmSystem } from '../../../src/engine/systems/ttm/system';
import { byName, defaultWeights, weightedSum } from '../../../src/engine/systems/weights';
import { compose } from '../../../src/engine/transducers/compose';
import { type Fst, linearAcceptor } from '../../../src/engine/transducers/fst';
import { shortestPaths } from '../../../src/engine/transducers/paths';
import { planTraining, type TrainOptions } from '../../../src/project/options';
import { randomCorpus } from '../../support/random-corpus';
import { trainOn } from './linked-text';
import { scoreSentence } from '../../support/score-sentence';

const [NUMBER, STRING, INTEGER] = ['number', '%s', '%d'].map((name) => `\u2329${name}\u232a`);
const ROWS = [
  'la puerta roja | the red door | 0-0 1-2 2-1',
  'la mesa verde | the green table | 0-0 1-2 2-1',
  'abre la puerta | open the door',
  'abre la mesa | open the table',
  `puerta ${NUMBER} | door ${NUMBER}`,
  `${STRING} de ${INTEGER} | ${INTEGER} of ${STRING} | 0-2 1-1 2-0`,
];

describe.each<[string, System<object>]>([
  ['giati', giatiSystem],
  ['ttm', ttmSystem],
  ['phrase with a second pass', withSecondPass(phraseSystem, ['6gram', 'segmentation'])],
])('%s', (_, system) => {
  it('joins phrases of different pairs, with their word links', async () => {
    expect((await trainOn(system, ROWS)).translate('abre la mesa verde')).toMatchObject({ text: 'open the green table', links: '0-0 1-1 2-3 3-2' });
  });

  it('copies unknown words, and translates a word that it saw only inside a longer phrase', async () => {
    const { translate } = await trainOn(system, ROWS);
    expect(translate('abre la ventana')).toMatchObject({ text: 'open the ventana', copies: [-1, -1, 2], features: { unknown: 1 } });
    expect(translate('verde').text).toBe('green');
  });

  it('carries each protected token once, and the order-bound ones in order, in every translation', async () => {
    const list = (await trainOn(system, ROWS)).nbest(`puerta ${NUMBER} ${STRING} de ${INTEGER} ${NUMBER}`, 50);
    for (const { copies } of list) {
      expect(copies.filter((copy) => [1, 2, 4, 5].includes(copy)).sort()).toEqual([1, 2, 4, 5]);
      expect(copies.indexOf(2)).toBeLessThan(copies.indexOf(4));
    }
  });

  it.each([[[]], [['a | x | ']], [[' | x | ', 'a | | ']]])('copies its input when the corpus is %j', async (rows) => {
    const { translate } = await trainOn(system, rows);
    expect(translate('a b').text).toBe('a b');
    expect(Object.values(translate('a b').features).every(Number.isFinite)).toBe(true);
    expect(translate('').text).toBe('');
  });

  it('translates a word that was learned after training, and obeys a pin', async () => {
    const { learn, nbest, translate, vocabularies } = await trainOn(system, ROWS);
    learn(['la caja | the box']);
    expect(translate('abre la caja').text).toBe('open the box');
    const [pinned] = nbest('abre la mesa', 1, (options) => pinPhrase(options, 2, 3, [vocabularies.target.id('box')]));
    expect(pinned.text).toBe('open the box');
  });
});

async function trainAtRandom<Data>(system: System<Data>, seed: number, options: TrainOptions) {
  const { rows, links } = randomCorpus(seed, 25, 5, 4);
  const texts = rows.map(({ source, target }, pair) => `${source.join(' ')} | ${target.join(' ')} | ${formatLinks(rowAt(links, pair))}`);
  const unpruned = { beamSize: 100_000, optionLimit: 1000, order: 3, maxPhraseLength: 3, ...options };
  const { data, core, vocabularies } = await trainOn(system, texts, unpruned);
  const resources = trainedResources(core, planTraining(unpruned).settings);
  const random = new Random(seed);
  const tokens = () => Array.from({ length: 1 + random.below(5) }, () => ({ form: 'abcde?'[random.below(6)], protected: false }));
  const sentences = Array.from({ length: 8 }, () => sourceSentence(tokens(), vocabularies.source, vocabularies.target));
  return { data, core, resources, vocabularies, sentences, decoder: system.open(data, resources) };
}

function bestOf(decoder: Decoder, sentence: Parameters<Decoder['decode']>[0], weights: Float64Array) {
  const lattice = decoder.decode(sentence, { weights });
  const best = readPath(lattice, bestPaths(lattice, weights, 1)[0]);
  return { ...best, score: weightedSum(weights, best.features) };
}

const labelsOf = (words: Iterable<number>) => Array.from(words, (word) => (word === UNKNOWN ? UNKNOWN_LABEL : word));

describe('GIATI', () => {
  it('cuts wherever no link crosses, just after a linked word on each side', () => {
    const { rows, links } = randomCorpus(1, 300);
    rows.forEach(({ source, target, links: pairs }, pair) => {
      const inner = source.flatMap((_, i) => target.flatMap((_, j) => {
        const [before, after] = [pairs.filter(([s, t]) => s <= i && t <= j), pairs.filter(([s, t]) => s > i && t > j)];
        const isTight = before.some(([s]) => s === i) && before.some(([, t]) => t === j);
        return isTight && after.length > 0 && before.length + after.length === pairs.length ? [{ source: i + 1, target: j + 1 }] : [];
      }));
      const expected = pairs.length === 0 ? [] : [...inner, { source: source.length, target: target.length }];
      expect(monotoneCuts(rowAt(links, pair), source.length, target.length)).toEqual(expected);
    });
  });

  it('scores a pair by the Poisson of its length and unnormalised sums over the lexicon', async () => {
    // p(x | a) = p(y | a) = p(z | a) = 1/3 and p(a | x) = p(a | y) = 1. With one added to each side, the length ratio is 4/3.
    const { features } = (await trainOn(giatiSystem, ['a | x y | 0-0 0-1', 'a | z'])).nbest('a', 5).find(({ text }) => text === 'x y')!;
    expect(features.directModel).toBeCloseTo(Math.log((Math.exp(-4 / 3) * (4 / 3) ** 2) / 2 / 9), 5);
    expect(features.inverseModel).toBeCloseTo(Math.log(Math.exp(-1.5) * 1.5 * 2), 5);
  });

  it.each([[0.4, 0.1, 0.2, 0.6, -3], [1, 0, 0, 0, -1], [0, 1, 0, 0.1, -1], [0.3, -0.2, 0.9, -1, 2]])(
    'folded with the weights %d, %d and %d, translates as with three weights an arc',
    async (...values) => {
      const weights = Float64Array.from(values);
      for (let seed = 1; seed <= 4; seed++) {
        const { data, decoder, sentences, vocabularies } = await trainAtRandom(giatiSystem, seed, {});
        const folded = foldGiati(data, weights, vocabularies.source.size);
        for (const sentence of sentences) {
          const best = bestOf(decoder, sentence, weights);
          const translations = compose(linearAcceptor(labelsOf(sentence.words)), folded);
          const costOf = (fst: Fst) => shortestPaths(fst, 1)[0].weight;
          expect(costOf(translations)).toBeCloseTo(-best.score, 3);
          expect(costOf(compose(translations, linearAcceptor(labelsOf(best.words))))).toBeCloseTo(-best.score, 3);
        }
      }
    },
  );

  it('drops the arcs of a pair that a model in use gives no probability', async () => {
    // Among so many unlinked words, the empty word does not explain "stray".
    const filler = `b | y ${'um '.repeat(100)}| 0-0`;
    const { data, vocabularies, nbest } = await trainOn(giatiSystem, ['a | x stray | 0-0', ...new Array<string>(400).fill(filler)]);
    const writesStray = (direct: number) => foldGiati(data, [1, direct, 0, 0, -1], vocabularies.source.size).outputs.includes(vocabularies.target.id('stray'));
    expect([writesStray(0), writesStray(0.1)]).toEqual([true, false]);
    expect(nbest('a', 9).map(({ text }) => text)).toEqual(['x']);
  });
});

describe('the first pass of ttm', () => {
  const FAILURE = 2;

  it('without reordering, finds the best path through the exported phrase table and language model', async () => {
    for (let seed = 1; seed <= 4; seed++) {
      const { core, decoder, resources, sentences } = await trainAtRandom(ttmSystem, seed, { rescorers: [], distortionLimit: 0 });
      // Small weights put every path within the beam.
      const weights = Float64Array.from(decoder.features, ({ name, weight }) => (name === 'reordering' ? 0 : weight / 100));
      const named = byName(decoder.features, weights);
      const phrases = phraseTransducer(resources.layers, (name) => named[name] / named.languageModel);
      const languageModel = ngramTransducer(core.languageModel, { backoffLabel: FAILURE });
      for (const sentence of sentences) {
        const cascade = compose(compose(linearAcceptor(labelsOf(sentence.words)), phrases), languageModel, { failure: FAILURE });
        expect(shortestPaths(cascade, 1)[0].weight).toBeCloseTo(-bestOf(decoder, sentence, weights).score / named.languageModel, 3);
      }
    }
  });

  it('swaps only neighbours, and its features are those of the path', async () => {
    const { decoder, resources, sentences } = await trainAtRandom(ttmSystem, 1, { rescorers: [] });
    const weights = Float64Array.from(decoder.features, ({ weight }) => weight / 100);
    let swaps = 0;
    for (const sentence of sentences) {
      const lattice = decoder.decode(sentence, { weights });
      for (const { phrases, words, features } of bestPaths(lattice, weights, 30).map((path) => readPath(lattice, path))) {
        const inOrder = phrases.toSorted((a, b) => a.sourceStart - b.sourceStart);
        expect([0, ...inOrder.map(({ sourceEnd }) => sourceEnd)]).toEqual([...inOrder.map(({ sourceStart }) => sourceStart), sentence.words.length]);
        expect(phrases.every((phrase, place) => Math.abs(inOrder.indexOf(phrase) - place) <= 1)).toBe(true);
        const starts = [...phrases.map(({ sourceStart }) => sourceStart), sentence.words.length];
        const jumps = starts.reduce((sum, start, place) => sum + Math.abs(start - (phrases[place - 1]?.sourceEnd ?? 0)), 0);
        const named = byName(decoder.features, features);
        expect(-named.distortion).toBeGreaterThanOrEqual(jumps);
        expect(named.distortion === 0).toBe(jumps === 0);
        expect(named.languageModel).toBeCloseTo(scoreSentence(resources.languageModel, words), 3);
        swaps += Math.sign(jumps);
      }
    }
    expect(swaps).toBeGreaterThan(0);
  });

  it('is followed by the rescorers that the settings name', async () => {
    const namesWith = async (options: TrainOptions) => Object.keys(defaultWeights((await trainAtRandom(ttmSystem, 1, options)).decoder.features));
    expect((await namesWith({})).slice(-4)).toEqual(['reordering', 'stupidBackoff5', 'segmentation', 'segments']);
    expect((await namesWith({ rescorers: ['6gram'] })).slice(-2)).toEqual(['reordering', 'stupidBackoff6']);
  });
});
