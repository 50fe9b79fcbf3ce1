import { describe, expect, it } from 'vitest';
import { Aligner } from '../../../src/engine/align/aligner';
import { scoreAlignments } from '../../../src/engine/align/error-rate';
import { MAX_LENGTH } from '../../../src/engine/align/grid';
import { ALIGN_TASKS } from '../../../src/engine/align/tasks';
import { ALIGNERS } from '../../../src/engine/align/train';
import type { Executor } from '../../../src/engine/core/tasks';
import { formatLinks, linkSource, linkTarget } from '../../../src/engine/corpus/links';
import { eachRow, rowAt } from '../../../src/engine/corpus/rows';
import { Vocabulary } from '../../../src/engine/corpus/vocabulary';
import { goldOf, joinPairs, toyPairs, trained } from './toy-language';

/** Like a pool of workers: knows tasks by name, copies what crosses, and finishes later tasks first. */
function shufflingExecutor(): Executor {
  let calls = 0;
  return {
    threads: 3,
    async run(task, input) {
      await new Promise((resolve) => setTimeout(resolve, 3 - (calls++ % 4)));
      const registered = ALIGN_TASKS.find(({ name }) => name === task.name)!;
      return structuredClone(await registered.run(structuredClone(input) as never, () => undefined)) as never;
    },
  };
}

describe.each(ALIGNERS)('the %s aligner', (name) => {
  it('aligns four lines word for word, and gives pairs with an empty side no links', async () => {
    const lines = ['red hat|roter Deckel', 'red shoe|roter Stiefel', '|leer', 'old hat|alter Deckel', 'old shoe|alter Stiefel', 'hat|'];
    const { links } = await trained(lines.map((line) => ({ source: line.split('|')[0], target: line.split('|')[1] })), name);
    expect([...eachRow(links)].map(formatLinks)).toEqual(['0-0 1-1', '0-0 1-1', '', '0-0 1-1', '0-0 1-1', '']);
  });

  it('trains on nothing, and then links words by their spelling', async () => {
    const { links, aligner, encode } = await trained([], name);
    expect([...eachRow(links)]).toEqual([]);
    expect(formatLinks(aligner.align(...encode({ source: 'Oslo 1994', target: '1994 Oslo' })).links)).toBe('0-1 1-0');
  });

  it('recovers a made-up language, in training and on new pairs, and a copy of the model agrees', async () => {
    const [pairs, fresh] = [toyPairs(120), toyPairs(10, 2)];
    const { links, model, vocabularies, aligner, encode } = await trained(pairs, name);
    const found = fresh.map((pair) => aligner.align(...encode(pair)));
    const allowed = name === 'ibm1' ? 0.1 : 0.04;
    expect(scoreAlignments([...eachRow(links)], goldOf(pairs)).errorRate).toBeLessThan(allowed);
    expect(scoreAlignments(found.map((alignment) => alignment.links), goldOf(fresh)).errorRate).toBeLessThan(allowed);
    const [source, target] = vocabularies.map((vocabulary) => Vocabulary.unpack(vocabulary.pack()));
    const copy = new Aligner(structuredClone(model), source, target);
    expect(fresh.toReversed().map((pair) => copy.align(...encode(pair)))).toEqual(found.toReversed());
  });

  it('aligns a pair of exactly the longest length that is not split', async () => {
    const numbers = Array.from({ length: MAX_LENGTH }, (_, k) => k).join(' ');
    const { aligner, encode } = await trained([{ source: numbers, target: numbers }, ...toyPairs(5)], name);
    const { posteriors } = aligner.align(...encode({ source: numbers, target: numbers }));
    expect(posteriors.every(Number.isFinite) && posteriors.some((value) => value > 0)).toBe(true);
  });

  it('keeps links in range when one side is far longer than the other', async () => {
    const { links } = await trained([{ source: 'one', target: 'la '.repeat(230) }, { source: 'ho '.repeat(40), target: 'x' }], name);
    expect(rowAt(links, 0).every((packed) => linkSource(packed) === 0 && linkTarget(packed) < 230)).toBe(true);
    expect(rowAt(links, 1).every((packed) => linkSource(packed) < 40 && linkTarget(packed) === 0)).toBe(true);
  });
});

it.each(['agreement', 'hmm'] as const)('trains the same %s model however tasks are scheduled', async (name) => {
  const [one, other] = [await trained(toyPairs(40), name), await trained(toyPairs(40), name, shufflingExecutor())];
  expect(other.links).toEqual(one.links);
  expect(other.model.agreement).toEqual(one.model.agreement);
});

describe('a long pair', () => {
  const sentences = toyPairs(40, 3);
  const aside = { source: toyPairs(3, 4).map((pair) => pair.source).join(' '), target: '', links: [] };
  const long = joinPairs([...sentences.slice(0, 5), aside, ...sentences.slice(5)]);

  it.each(['agreement', 'hmm'] as const)('is split and aligned by %s, though one side has sentences of its own', async (name) => {
    const { links } = await trained([long, ...toyPairs(150)], name);
    expect(scoreAlignments([rowAt(links, 0)], goldOf([long])).recall).toBeGreaterThan(0.93);
  });

  it('is aligned after training too, with posteriors in whole-pair positions', async () => {
    const { aligner, encode } = await trained(toyPairs(150));
    const [source, target] = encode(long);
    const { links, posteriors } = aligner.align(source, target);
    expect(scoreAlignments([links], goldOf([long])).recall).toBeGreaterThan(0.93);
    expect(links.every((packed) => posteriors[linkSource(packed) * target.length + linkTarget(packed)] > 0.2)).toBe(true);
  });

  it('is aligned without any punctuation', async () => {
    const bare = joinPairs(sentences.map((pair) => ({ ...pair, source: pair.source.replace('.', 'stop'), target: pair.target.replace('。', 'halt') })));
    const { links } = await trained([bare, ...toyPairs(150)]);
    expect(scoreAlignments([rowAt(links, 0)], goldOf([bare])).recall).toBeGreaterThan(0.85);
  });
});

it('learns from a few dozen pairs that adjectives and nouns change places', async () => {
  const words = (list: string) => list.split(' ').map((pair) => pair.split('/'));
  const [verbs, nouns, colours] =
    ['abre/open pinta/paint limpia/clean', 'puerta/door mesa/table caja/box casa/house', 'roja/red azul/blue verde/green'].map(words);
  const pairs = verbs.flatMap((verb) => nouns.flatMap((noun) => [
    [`${verb[0]} la ${noun[0]}`, `${verb[1]} the ${noun[1]}`, '0-0 1-1 2-2'],
    ...colours.map((colour) => [`${verb[0]} la ${noun[0]} ${colour[0]}`, `${verb[1]} the ${colour[1]} ${noun[1]}`, '0-0 1-1 2-3 3-2']),
  ]));
  const { links } = await trained(pairs.map(([source, target]) => ({ source, target })), 'agreement');
  expect([...eachRow(links)].map(formatLinks)).toEqual(pairs.map((pair) => pair[2]));
});
