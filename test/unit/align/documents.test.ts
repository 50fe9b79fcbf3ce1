import { expect, it } from 'vitest';
import { alignDocuments } from '../../../src/engine/align/documents';
import type { Bead } from '../../../src/engine/align/beads/search';
import { wordsOf } from '../../support/bitext';
import { toyPairs, trained } from './toy-language';

const shape = ({ source, target }: Bead) => `${source.end - source.start}-${target.end - target.start}`;

/** Two documents whose true beads have the given shapes. */
function documentsOf(shapes: string[]) {
  const supply = toyPairs(2 * shapes.length, 7);
  const [source, target]: string[][][] = [[], []];
  shapes.forEach((wanted, k) => {
    const pairs = supply.slice(2 * k, 2 * k + (wanted.includes('2') ? 2 : 1));
    const sentences = (side: 'source' | 'target', count: string) =>
      count === '0' ? [] : count === '2' ? pairs.map((pair) => wordsOf(pair[side])) : [pairs.flatMap((pair) => wordsOf(pair[side]))];
    source.push(...sentences('source', wanted[0]));
    target.push(...sentences('target', wanted[2]));
  });
  return [source, target] as const;
}

const run = (count: number, wanted = '1-1') => new Array<string>(count).fill(wanted);

it('finds merged, split and omitted sentences with a lexicon learned from the documents alone', async () => {
  const shapes = [...run(30), '2-1', ...run(25), '1-0', ...run(25), '1-2', ...run(20), '0-1', ...run(20)];
  const beads = await alignDocuments(...documentsOf(shapes));
  expect(beads.map(shape)).toEqual(shapes);
  expect(beads.filter((bead) => bead.confidence > 0.9).length).toBeGreaterThan(0.9 * shapes.length);
});

it('steps over a missing chapter', async () => {
  const shapes = [...run(70), ...run(40, '1-0'), ...run(70)];
  expect((await alignDocuments(...documentsOf(shapes))).map(shape)).toEqual(shapes);
});

it('aligns a few sentences with the lexicon of a model, across a boundary that moved', async () => {
  const { model } = await trained(toyPairs(150));
  const [source, target] = documentsOf(['0-1', '1-1', '1-1', '1-1', '1-1', '1-0']);
  const longer = source[1].length > source[2].length;
  if (longer) target[3].unshift(...target[2].splice(2));
  else target[2].push(...target[3].splice(0, target[3].length - 2));
  expect((await alignDocuments(source, target, { model })).map(shape)).toEqual(['0-1', '1-1', '2-2', '1-1', '1-0']);
});

it('doubts its choice when two sentences fit equally well', async () => {
  const [source, target] = documentsOf(run(80));
  const beads = await alignDocuments(source.toSpliced(40, 0, source[40]), target);
  const doubtful = beads.filter((bead) => bead.confidence < 0.7);
  expect(doubtful.map((bead) => bead.source.start)).toEqual([40, 41]);
});

it('accepts empty documents and empty sentences', async () => {
  expect(await alignDocuments([], [])).toEqual([]);
  expect((await alignDocuments([], [['a'], ['b']])).map(shape)).toEqual(['0-1', '0-1']);
  expect((await alignDocuments([['a']], [])).map(shape)).toEqual(['1-0']);
  expect((await alignDocuments([[], ['Oslo']], [[], ['Oslo']])).map(shape)).toEqual(['1-1', '1-1']);
});
