import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { formatLinks } from '../../../src/engine/corpus/links';
import { rowAt } from '../../../src/engine/corpus/rows';
import { banPhrase, pinPhrase } from '../../../src/engine/search/constraints';
import { phraseHmmSystem } from '../../../src/engine/systems/phmm/system';
import type { System } from '../../../src/engine/systems/system';
import { type TemplateData, templateSystem } from '../../../src/engine/systems/template/system';
import { wordSystem } from '../../../src/engine/systems/word/system';
import { randomCorpus } from '../../support/random-corpus';
import { linkedText, trainOn } from './linked-text';

const NOUN_PHRASES = [
  'la casa roja|the red house|0-0 1-2 2-1',
  'la mesa roja|the red table|0-0 1-2 2-1',
  'la casa blanca|the white house|0-0 1-2 2-1',
  'silla|chair',
  'negra|black',
];

function expectDistributions(logProbabilities: Float32Array, width: number) {
  for (let at = 0; at < logProbabilities.length; at += width) {
    expect(logProbabilities.subarray(at, at + width).reduce((total, value) => total + Math.exp(value), 0)).toBeCloseTo(1, 4);
  }
}

describe('the word system', () => {
  const rows = [
    '¿ vienes hoy ?|are you coming today ?|1-2 2-3 3-4',
    '¿ sales hoy ?|are you leaving today ?|1-2 2-3 3-4',
    '¿ vienes por favor ?|are you coming please ?|1-2 2-3 3-3 4-4',
  ];

  it('inserts target words, drops source words, and covers two source words with one', async () => {
    const { translate } = await trainOn(wordSystem, [...rows, ...rows]);
    const { text, links, features } = translate('¿ sales por favor ?');
    expect([text, links]).toEqual(['are you leaving please ?', '1-2 2-3 3-3 4-4']);
    expect(features).toMatchObject({ insertions: 2, omissions: 1 });
  });

  it('reorders single words', async () => {
    expect((await trainOn(wordSystem, NOUN_PHRASES)).translate('la mesa blanca')).toMatchObject({ text: 'the white table', links: '0-0 1-2 2-1' });
  });

  it('never drops a whole sentence', async () => {
    const { nbest } = await trainOn(wordSystem, rows);
    expect(nbest('¿ ¿', 10).map(({ text }) => text)).toEqual(['¿']);
  });

  it('has fertilities and jumps that sum to one', async () => {
    const { data } = await trainOn(wordSystem, [...rows, ...NOUN_PHRASES]);
    expectDistributions(data.fertility.logProbabilities, 5);
    expectDistributions(data.jumps.logProbabilities, 13);
  });
});

describe('the template system', () => {
  /** With articles, nouns and adjectives as the classes, and no reordering but that inside templates. */
  function trainWithClasses(rows: string[]) {
    const { vocabularies } = linkedText(rows);
    const classesOf = (side: 'source' | 'target') => Int32Array.from({ length: vocabularies[side].size }, (_, id) =>
      1 + [/^(la|the)$/, /^(casa|mesa|silla|house|table|chair)$/, /^(roja|blanca|negra|red|white|black)$/].findIndex((kind) => kind.test(vocabularies[side].word(id))));
    const earlier = { jumps: { classes: { count: 4, source: classesOf('source'), target: classesOf('target') } } } as TemplateData;
    return trainOn(templateSystem, rows, { distortionLimit: 0 }, earlier);
  }

  it('carries a word order over to words that it never saw together', async () => {
    const { translate } = await trainWithClasses(NOUN_PHRASES);
    expect(translate('la silla negra')).toMatchObject({ text: 'the black chair', links: '0-0 1-2 2-1' });
  });

  it('scores a template and its words as worked out by hand', async () => {
    // Adjective-noun comes 3 times from noun-adjective and once from adjective-noun. Each word has one link, over a total of 1 + 1.
    const { translate } = await trainWithClasses([...NOUN_PHRASES, 'blanca mesa|white table']);
    const { text, features } = translate('silla negra');
    expect(text).toBe('black chair');
    expect(features.inverseTemplate).toBeCloseTo(Math.log(3 / 4));
    expect(features.directTemplate).toBeCloseTo(0);
    expect(features.inverseLexical).toBeCloseTo(2 * Math.log(1 / 2));
  });

  it('keeps templates apart that differ only in their links', async () => {
    const { nbest } = await trainWithClasses(['casa mesa|house table', 'casa silla|chair house|0-1 1-0']);
    expect(nbest('mesa silla', 5).map(({ text }) => text).sort()).toEqual(['chair table', 'table chair']);
  });
});

describe.each<[string, System<unknown>]>([
  ['word', wordSystem as System<unknown>],
  ['template', templateSystem as System<unknown>],
  ['phmm', phraseHmmSystem as System<unknown>],
])('the %s system', (_, system) => {
  it('copies a word that it does not know', async () => {
    const { text, features } = (await trainOn(system, NOUN_PHRASES)).translate('la casa Quito');
    expect(text.split(' ').sort()).toEqual(['Quito', 'house', 'the']);
    expect(features.unknown).toBe(1);
  });

  it.each([[[]], [['||']], [['a||', '|X|', 'b|Y|']]])('copies its input after training on %j', async (rows) => {
    const { text, features } = (await trainOn(system, rows)).translate('c d');
    expect(text).toBe('c d');
    expect(Object.values(features).every(Number.isFinite)).toBe(true);
  });

  it('translates words learned since training', async () => {
    const { learn, translate } = await trainOn(system, NOUN_PHRASES);
    learn(['la cama|the bed']);
    const { text, features } = translate('la cama');
    expect(text).toBe('the bed');
    expect(Object.values(features).every(Number.isFinite)).toBe(true);
  });

  it('obeys pins and bans', async () => {
    const { nbest, vocabularies: { target } } = await trainOn(system, NOUN_PHRASES);
    const pinned = nbest('la casa roja', 20, (options) => void pinPhrase(options, 1, 2, [target.id('chair')]));
    const banned = nbest('la casa roja', 20, (options) => banPhrase(options, 1, 2, [target.id('house')]));
    expect(pinned.every(({ text }) => text.includes('chair'))).toBe(true);
    expect([...pinned, ...banned].some(({ text }) => text.includes('house'))).toBe(false);
  });

  it('carries each protected token once, and placeholders in order, on any corpus', async () => {
    const [placeholder, number] = ['%s', 'number'].map((name) => `\u2329${name}\u232a`);
    const masked = (words: string[]) => words.join(' ').replace(/[aS]/g, '1').replace(/[bT]/g, '2').replaceAll('1', placeholder).replaceAll('2', number);
    const corpus = randomCorpus(5, 60, 6);
    const rows = corpus.rows.map(({ source, target }, pair) => `${masked(source)}|${masked(target)}|${formatLinks(rowAt(corpus.links, pair))}`);
    const [{ nbest, data }, again] = [await trainOn(system, rows), await trainOn(system, rows)];
    expect(again.data).toEqual(data);
    const random = new Random(2);
    for (let trial = 0; trial < 15; trial++) {
      const letters = Array.from({ length: 1 + random.below(8) }, () => 'abcdefz'[random.below(7)]);
      const positionsOf = (kinds: string) => letters.flatMap((letter, at) => (kinds.includes(letter) ? [at] : []));
      for (const { text, copies, features } of nbest(masked(letters), 10)) {
        expect(copies.filter((copy) => letters[copy] === 'a')).toEqual(positionsOf('a'));
        expect(copies.filter((copy) => letters[copy] === 'b').sort()).toEqual(positionsOf('b'));
        expect(text.split('\u2329').length - 1).toBe(positionsOf('ab').length);
        expect(Object.values(features).every(Number.isFinite)).toBe(true);
      }
    }
  });
});
