import { describe, expect, it } from 'vitest';
import { CandidatePool } from '../../../src/engine/tune/pool';
import { featureSpreads, weightScale } from '../../../src/engine/tune/scale';
import { TUNING_METHODS, tuneWeights, type TuningRound } from '../../../src/engine/tune/tuner';
import { toyProblem } from './toy-problem';

const SCALES = [1000, 0.001, 1, 50, 7];
const START = Float64Array.of(0.0001, -100, 1, 0.02, -3);
const IDEAL = [0.001, 1000, 0, 0, 0];

describe.each(TUNING_METHODS)('tuning by %s', (method) => {
  const problem = toyProblem(60, 40, SCALES);

  it('comes near the weights that made the data, though the features differ a millionfold in scale', async () => {
    const { bleu, startBleu, weights } = await tuneWeights(problem, START, { method });
    expect(startBleu).toBeLessThan(45);
    expect(bleu).toBeGreaterThan(problem.fullPool().bleu(IDEAL) - 1.5);
    expect(bleu).toBeCloseTo(problem.fullPool().bleu(weights), 9);
  });

  it('keeps the scale of the weights and the weight of a constant feature', async () => {
    const { weights } = await tuneWeights(problem, START, { method });
    const spreads = featureSpreads(problem.fullPool().pack());
    expect(Math.abs(Math.log(weightScale(weights, spreads) / weightScale(START, spreads)))).toBeLessThan(0.4);
    expect(weights[4]).toBe(-3);
  });

  it('gives the same result every time, also from zero weights', async () => {
    const [first, second] = await Promise.all([0, 1].map(() => tuneWeights(problem, new Float64Array(5), { method })));
    expect(first.weights).toEqual(second.weights);
    expect(first.bleu).toBeGreaterThan(first.startBleu + 20);
  });

  it('returns the start when the decoder does worse than the pool promised', async () => {
    let calls = 0;
    const decode = async (weights: Float64Array) =>
      calls++ === 0 ? problem.decode(weights) : problem.lists.map(() => [{ words: [-1], features: [0, 0, calls, 0, 7] }]);
    const result = await tuneWeights({ ...problem, decode }, START, { method });
    expect(calls).toBeGreaterThan(1);
    expect(result.weights).toEqual(START);
    expect(result.bleu).toBe(result.startBleu);
  });

  it('learns from sentences too short to have any BLEU', async () => {
    const [right, wrong] = [{ words: [1, 2], features: [1, 0] }, { words: [1, 3], features: [0, 1] }];
    const decode = async (weights: Float64Array) => [weights[0] > weights[1] ? [right, wrong] : [wrong, right]];
    const result = await tuneWeights({ references: [[Int32Array.of(1, 2)]], decode }, Float64Array.of(0.4, 0.6), { method });
    expect(result.bleu).toBe(0);
    expect(result.weights[0]).toBeGreaterThan(result.weights[1]);
  });

  it.each([0, 3])('decodes only once when %i sentences offer no choice', async (count) => {
    const { references, decode } = toyProblem(count, 1, SCALES);
    const result = await tuneWeights({ references, decode }, START, { method });
    expect(result.rounds).toHaveLength(1);
    expect(result.weights).toEqual(START);
  });
});

describe('the tuning loop', () => {
  const problem = toyProblem(30, 40, SCALES);

  it('reports each round and keeps to the limit', async () => {
    const seen: TuningRound[] = [];
    const result = await tuneWeights(problem, START, { method: 'mira', rounds: 1, onRound: (round) => seen.push(round) });
    expect(seen.map(({ round }) => round)).toEqual([0, 1]);
    expect(result.rounds).toEqual(seen);
    expect(new CandidatePool(result.pool).size).toBe(seen[0].added + seen[1].added);
  });

  it('gets further in one round from an earlier pool', async () => {
    const pool = problem.fullPool().pack();
    const seeded = await tuneWeights(problem, START, { method: 'mert', rounds: 1, pool });
    const fresh = await tuneWeights(problem, START, { method: 'mert', rounds: 1 });
    expect(seeded.rounds[0].added).toBe(0);
    expect(seeded.bleu).toBeGreaterThanOrEqual(fresh.bleu);
  });

  it('refuses a pool from another problem', async () => {
    const pool = CandidatePool.empty(2, 5).pack();
    await expect(tuneWeights(problem, START, { method: 'mira', pool })).rejects.toThrow('2 sentences');
  });
});
