import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { BleuReferences } from '../../../src/engine/metrics/bleu';
import { scoreCorpus } from '../../../src/engine/metrics/score';
import { searchLine } from '../../../src/engine/tune/line-search';
import { mira } from '../../../src/engine/tune/mira';
import { poolObjective } from '../../../src/engine/tune/objective';
import { CandidatePool } from '../../../src/engine/tune/pool';
import { featureSpreads } from '../../../src/engine/tune/scale';
import { downhillSimplex } from '../../../src/engine/tune/simplex';
import { dot, toyProblem } from './toy-problem';

describe('the candidate pool', () => {
  it('gives the BLEU of the re-ranked lists, also after packing', () => {
    const { lists, references, fullPool } = toyProblem(20, 15, [1, 1, 1, 1]);
    const weights = [0.3, -0.2, 1, 0];
    const text = (words: ArrayLike<number>) => Array.from(words).join(' ');
    const outputs = lists.map((list) => text(list.toSorted((a, b) => dot(weights, b) - dot(weights, a))[0].words));
    const { bleu } = scoreCorpus(outputs, [references.map(([words]) => text(words))], { tokenizer: 'none' });
    expect(new CandidatePool(structuredClone(fullPool().pack())).bleu(weights)).toBeCloseTo(bleu, 9);
  });

  it('drops duplicates and unrankable candidates, but keeps the same words with other features', () => {
    const pool = CandidatePool.empty(1, 1);
    const add = (...list: [number, number][]) =>
      pool.add([list.map(([word, feature]) => ({ words: [word], features: [feature] }))], [new BleuReferences([[1]])]);
    expect(add([1, 0.5], [1, 0.5], [2, 0.5], [3, NaN], [4, -Infinity])).toBe(2);
    expect(add([2, 0.5], [2, 0.25])).toBe(1);
    expect([...pool.pack().features]).toEqual([0.5, 0.5, 0.25]);
  });
});

describe('the exact line search', () => {
  it('finds the best of all intervals between crossings, with parallel, equal and concurrent lines', () => {
    const random = new Random(7);
    for (let seed = 0; seed < 100; seed++) {
      const toy = toyProblem(4, 7, [1, 1], seed);
      const draw = () => (seed % 2 ? random.below(5) - 2 : Math.fround(random.next()));
      const lists = toy.lists.map((list) => list.map(({ words }) => ({ words, features: [draw(), draw()] })));
      const pool = CandidatePool.empty(4, 2);
      pool.add(lists, toy.references.map((sentence) => new BleuReferences(sentence)));
      const objectiveAt = (step: number) => poolObjective(pool, Float64Array.of(1, step));
      const crossings = lists
        .flatMap((list) => list.flatMap(({ features: a }) => list.map(({ features: b }) => (a[0] - b[0]) / (b[1] - a[1]))))
        .filter(Number.isFinite);
      const bruteForce = Math.max(...crossings.flatMap((step) => [objectiveAt(step - 1e-6), objectiveAt(step + 1e-6)]));

      const column = (k: number) => pool.pack().features.filter((_, i) => i % 2 === k);
      const { step, objective } = searchLine(pool.pack(), Float64Array.from(column(0)), column(1));
      expect(objective).toBe(bruteForce);
      expect(objectiveAt(step)).toBe(bruteForce);
    }
  });
});

describe('MIRA on a pool large enough for shortlists', () => {
  it('comes near the weights that made the data', () => {
    const scales = Array<number>(40).fill(1);
    const pool = toyProblem(250, 160, scales).fullPool();
    const weights = mira(pool, Float64Array.from(scales), { spreads: featureSpreads(pool.pack()), seed: 0 });
    expect(pool.bleu(weights)).toBeGreaterThan(pool.bleu(scales.map((_, k) => Number(k < 2))) - 1);
  });
});

describe('downhill simplex', () => {
  const rosenbrock = ([x, y]: Float64Array) => (1 - x) ** 2 + 100 * (y - x * x) ** 2;

  it("follows Rosenbrock's valley to its minimum", () => {
    const { point } = downhillSimplex(rosenbrock, Float64Array.of(-1.2, 1), { step: 0.5, evaluations: 400, tolerance: 1e-7 });
    for (const value of point) expect(value).toBeCloseTo(1, 5);
  });

  it('stays at the start on a plateau and keeps to its budget', () => {
    let calls = 0;
    const flat = () => ++calls * 0;
    const { point } = downhillSimplex(flat, Float64Array.of(3, 4), { step: 1, evaluations: 20, tolerance: 0 });
    expect([...point]).toEqual([3, 4]);
    expect(calls).toBeLessThan(20 + 4);
  });
});
