import { describe, expect, it } from 'vitest';
import { ignoreProgress } from '../../../src/engine/core/tasks';
import { Random } from '../../../src/engine/core/random';
import { eachRow, packRows } from '../../../src/engine/corpus/rows';
import { SENTENCE_END, SENTENCE_START } from '../../../src/engine/corpus/vocabulary';
import { bestPaths } from '../../../src/engine/lattice/best-paths';
import { readPath } from '../../../src/engine/lattice/derivation';
import { arcScores, type Lattice, LatticeBuilder } from '../../../src/engine/lattice/lattice';
import { pruneLattice } from '../../../src/engine/lattice/prune';
import { alignCorpus } from '../../../src/engine/phrases/aligned-corpus';
import { phraseTextTask } from '../../../src/engine/rescoring/phrase-text';
import { rescoreLattice } from '../../../src/engine/rescoring/rescore';
import { SegmentationRescorer } from '../../../src/engine/rescoring/segmentation';
import { stupidBackoffRescorer, stupidBackoffTask } from '../../../src/engine/rescoring/stupid-backoff';
import { weightedSum } from '../../../src/engine/systems/weights';
import { randomCorpus } from '../../support/random-corpus';

const { bitext, links, rows } = randomCorpus(3, 30, 3, 6);
const { sentences, vocabularySize } = bitext.target;
const mono = packRows([[3, 3, 3, 4], [], [5, 4, 3]]);
const text = [...eachRow(sentences), ...eachRow(mono)].map((row) => [...row]);

/** One feature. Arcs have up to three words, among them one that the text lacks. */
function randomLattice(seed: number) {
  const random = new Random(seed);
  const builder = new LatticeBuilder(1);
  for (let to = 1; to < 5; to++) {
    for (const from of [to - 1, random.below(to)]) {
      for (let words = random.below(4); words > 0; words--) builder.addWord(random.next() < 0.1 ? 99 : 3 + random.below(3));
      builder.endArc(from, to, from, to, [-3 * random.next()]);
    }
  }
  return builder.build(5);
}

function everyPath({ from, to, nodeCount }: Lattice) {
  const onFrom = (node: number): number[][] =>
    (node === nodeCount - 1 ? [[]] : [...from.keys()].filter((arc) => from[arc] === node).flatMap((arc) => onFrom(to[arc]).map((rest) => [arc, ...rest])));
  return onFrom(0);
}

function expectRescored(rescored: Lattice, lattice: Lattice, weights: number[], gain: (words: number[]) => number) {
  const expected = new Map<string, number>();
  for (const { words, features } of everyPath(lattice).map((path) => readPath(lattice, path))) {
    expected.set(words.join(), Math.max(features[0] + gain(words), expected.get(words.join()) ?? -Infinity));
  }
  const found = bestPaths(rescored, weights, 1000).map((path) => readPath(rescored, path));
  expect(found).toHaveLength(expected.size);
  for (const { words, features } of found) expect(weightedSum(weights, features)).toBeCloseTo(expected.get(words.join())!, 4);
}

const countIn = (texts: number[][], words: number[]) =>
  texts.reduce((sum, sentence) => sum + sentence.filter((_, at) => words.every((word, offset) => sentence[at + offset] === word)).length, 0);

describe('stupid backoff', () => {
  it.each([5, 6])('of order %i scores every path of a lattice by its definition', async (order) => {
    const padded = (words: number[]) => [...new Array<number>(order - 1).fill(SENTENCE_START), ...words, SENTENCE_END];
    const texts = text.map(padded);
    const total = text.flat().length + text.length;
    const score = (ngram: number[]): number => {
      const count = countIn(texts, ngram);
      if (ngram.length === 1) return (count || 0.5) / total;
      return count > 0 ? count / countIn(texts, ngram.slice(0, -1)) : 0.4 * score(ngram.slice(1));
    };
    const logScore = (words: number[]) => [...words, 0].reduce((sum, _, at) => sum + Math.log(score(padded(words).slice(at, at + order))), 0);
    const rescorer = stupidBackoffRescorer(await stupidBackoffTask.run({ texts: [sentences, mono], vocabularySize, order }, ignoreProgress));
    for (let seed = 1; seed <= 5; seed++) {
      expectRescored(rescoreLattice(randomLattice(seed), [1, 0.5], rescorer, Infinity), randomLattice(seed), [1, 0.5], (words) => 0.5 * logScore(words));
    }
  });
});

describe('the phrasal segmentation model', async () => {
  const LONGEST = 3;
  const rescorer = new SegmentationRescorer(await phraseTextTask.run({ corpus: alignCorpus(bitext, links, LONGEST), mono, vocabularySize }, ignoreProgress));
  const stream = [[SENTENCE_END, ...text.flatMap((sentence) => [...sentence, SENTENCE_END])]];
  const inventory = new Map([2, 3, 4, 5].map((word) => [`${word}`, [word]]));
  rows.forEach(({ target, links: pairs }, pair) => target.forEach((_, start) => {
    for (let end = start + 1; end <= Math.min(target.length, start + LONGEST); end++) {
      const linked = pairs.filter(([, t]) => t >= start && t < end).map(([s]) => s);
      const [low, high] = [Math.min(...linked), Math.max(...linked)];
      const isConsistent = linked.length > 0 && high - low < LONGEST && pairs.every(([s, t]) => s < low || s > high || (t >= start && t < end));
      if (isConsistent) inventory.set(text[pair].slice(start, end).join(), text[pair].slice(start, end));
    }
  }));
  const phrases = [...inventory.values()];
  const total = phrases.reduce((sum, phrase) => sum + countIn(stream, phrase), 0);
  const followersOf = new Map(phrases.map((history) => [history.join(), phrases.map((next) => countIn(stream, [...history, ...next])).filter(Boolean)]));
  const probability = (history: number[], phrase: number[]) => {
    const alone = (countIn(stream, phrase) || 1) / (total + 1);
    const followers = followersOf.get(history.join());
    if (!followers) return alone;
    return (Math.max(countIn(stream, [...history, ...phrase]) - 0.8, 0) + 0.8 * followers.length * alone) / followers.reduce((a, b) => a + b);
  };

  it('is defined so as to sum to one after every phrase, with the unknown word', () => {
    for (const history of phrases) expect([...phrases, [99]].reduce((sum, phrase) => sum + probability(history, phrase), 0)).toBeCloseTo(1, 9);
  });

  it.each([-1, 0, 2])('gives every path its best segmentation into phrases of the table, at %d a phrase', (bonus) => {
    const best = (history: number[], rest: number[]): number => (rest.length === 0
      ? 0.5 * Math.log(probability(history, [SENTENCE_END]))
      : Math.max(...rest.slice(0, LONGEST).map((_, last) => {
        const phrase = rest.slice(0, last + 1);
        if (last > 0 && !inventory.has(phrase.join())) return -Infinity;
        return 0.5 * Math.log(probability(history, phrase)) + bonus + best(phrase, rest.slice(last + 1));
      })));
    const weights = [1, 0.5, bonus];
    for (let seed = 1; seed <= 5; seed++) {
      expectRescored(rescoreLattice(randomLattice(seed), weights, rescorer, Infinity), randomLattice(seed), weights, (words) => best([SENTENCE_END], words));
    }
  });

  it('reaches the end even when a node may keep one state and long phrases are wanted', () => {
    for (let seed = 1; seed <= 50; seed++) expect(bestPaths(rescoreLattice(randomLattice(seed), [1, 0, -9], rescorer, 1), [1, 0, -9], 1)).toHaveLength(1);
  });
});

describe('pruning a lattice', () => {
  it.each([0, 1, 3, Infinity])('keeps just the arcs on paths within %d of the best', (beam) => {
    for (let seed = 1; seed <= 20; seed++) {
      const lattice = randomLattice(seed);
      const scores = arcScores(lattice, [1]);
      const paths = everyPath(lattice).map((arcs) => ({ arcs, score: arcs.reduce((sum, arc) => sum + scores[arc], 0) }));
      const best = Math.max(...paths.map(({ score }) => score));
      const kept = new Set(paths.filter(({ score }) => score >= best - beam).flatMap(({ arcs }) => arcs));
      expect([...pruneLattice(lattice, [1], { beam }).features]).toEqual([...scores.filter((_, arc) => kept.has(arc))]);
    }
  });

  it('keeps the best path however few arcs are asked for', () => {
    const lattice = randomLattice(2);
    const pruned = pruneLattice(lattice, [1], { beam: Infinity, mostArcs: 1 });
    expect(everyPath(pruned).map((path) => readPath(pruned, path))).toEqual([readPath(lattice, bestPaths(lattice, [1], 1)[0])]);
  });
});
