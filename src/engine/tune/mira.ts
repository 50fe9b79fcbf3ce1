import { Random } from '../core/random';
import { BLEU_WIDTH, REFERENCE_LENGTH } from '../metrics/bleu';
import { poolObjective, smoothedBleu, type Optimizer } from './objective';
import { addStatistics, modelScore, type PackedPool } from './pool';
import { rescaled } from './scale';

const EPOCHS = 30;
/** The largest step of one update: C in the paper, for features in units of their spread. */
const STEP_LIMIT = 0.01;
const BACKGROUND_DECAY = 0.999;
/** Gains are in words, so score differences start out at about as many words. */
const START_SCALE = 2;

/** Batch MIRA (Cherry and Foster 2012): the averaged weights of the epoch that does best on the pool. */
export const mira: Optimizer = (pool, start, { spreads, seed }) => {
  const random = new Random(seed);
  const learner = new Learner(rescaled(start, spreads, START_SCALE), spreads, pool.bestStatistics(start));
  let best = start;
  let bestObjective = poolObjective(pool, start);
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const sentence of random.permutation(pool.sentenceCount)) learner.learn(pool.pack(), sentence);
    const average = learner.average();
    const objective = poolObjective(pool, average);
    if (objective > bestObjective) [best, bestObjective] = [average, objective];
  }
  return best;
};

class Learner {
  private readonly weightSum: Float64Array;
  private steps = 0;
  private readonly statistics = new Float64Array(BLEU_WIDTH);

  /** `background` holds the decayed BLEU statistics of the sentences seen lately. */
  constructor(
    private readonly weights: Float64Array,
    private readonly spreads: Float64Array,
    private readonly background: Float64Array,
  ) {
    this.weightSum = new Float64Array(weights.length);
  }

  /** Moves towards the hope candidate (high score and gain) and away from the fear (high score, low gain). */
  learn(pool: PackedPool, sentence: number): void {
    const [start, end] = [pool.starts[sentence], pool.starts[sentence + 1]];
    if (start === end) return;
    let [best, hope, fear] = [start, start, start];
    let [bestScore, hopeScore, fearScore] = [-Infinity, -Infinity, -Infinity];
    for (let candidate = start; candidate < end; candidate++) {
      const score = modelScore(pool, candidate, this.weights);
      const gain = this.gain(pool, candidate);
      if (score > bestScore) [best, bestScore] = [candidate, score];
      if (score + gain > hopeScore) [hope, hopeScore] = [candidate, score + gain];
      if (score - gain > fearScore) [fear, fearScore] = [candidate, score - gain];
    }
    this.update(pool, hope, fear, fearScore - hopeScore + 2 * this.gain(pool, hope));
    for (let i = 0; i < BLEU_WIDTH; i++) this.background[i] *= BACKGROUND_DECAY;
    addStatistics(this.background, pool, best, 1);
    for (let k = 0; k < this.weights.length; k++) this.weightSum[k] += this.weights[k];
    this.steps++;
  }

  average(): Float64Array {
    return this.weights.map((weight, k) => (this.spreads[k] > 0 ? this.weightSum[k] / this.steps : weight));
  }

  /** BLEU of the background with this candidate, times its length, so that one sentence matters at any size. */
  private gain(pool: PackedPool, candidate: number): number {
    const { statistics, background } = this;
    for (let i = 0; i < BLEU_WIDTH; i++) statistics[i] = background[i] + pool.statistics[candidate * BLEU_WIDTH + i];
    return (smoothedBleu(statistics) / 100) * background[REFERENCE_LENGTH];
  }

  private update({ features, featureCount }: PackedPool, hope: number, fear: number, loss: number): void {
    const { spreads, weights } = this;
    const difference = (k: number): number =>
      spreads[k] > 0 ? (features[hope * featureCount + k] - features[fear * featureCount + k]) / spreads[k] : 0;
    let squares = 0;
    for (let k = 0; k < featureCount; k++) squares += difference(k) ** 2;
    if (loss <= 0 || squares === 0) return;
    const step = Math.min(STEP_LIMIT, loss / squares);
    for (let k = 0; k < featureCount; k++) if (spreads[k] > 0) weights[k] += (step * difference(k)) / spreads[k];
  }
}
