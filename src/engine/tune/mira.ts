import { MaxHeap } from '../core/heap';
import { Random } from '../core/random';
import { BLEU_WIDTH, REFERENCE_LENGTH } from '../metrics/bleu';
import { poolObjective, smoothedBleu, type Optimizer } from './objective';
import { addStatistics, modelScore, type PackedPool } from './pool';
import { rescaled } from './scale';

const EPOCHS = 30;
/**
 * A pool with n times this many feature values is read in full, and judged, only every nth epoch.
 * The epochs between look at each sentence's likeliest hopes and fears.
 */
const VALUES_PER_EPOCH = 1_500_000;
const SHORTLIST = 12;
/** The largest step of one update: C in the paper, for features in units of their spread. */
const STEP_LIMIT = 0.01;
const BACKGROUND_DECAY = 0.999;
/** Gains are in words, so score differences start out at about as many words. */
const START_SCALE = 2;

/** Batch MIRA (Cherry and Foster 2012): the averaged weights of the epoch that does best on the pool. */
export const mira: Optimizer = (pool, start, { spreads, seed }) => {
  const random = new Random(seed);
  const startStatistics = pool.bestStatistics(start);
  const learner = new Learner(rescaled(start, spreads, START_SCALE), spreads, startStatistics.slice());
  let best = start;
  let bestObjective = smoothedBleu(startStatistics);
  const packed = pool.pack();
  const period = Math.min(EPOCHS / 3, Math.ceil(packed.features.length / VALUES_PER_EPOCH));
  const everyRow = new Int32Array(pool.size).map((_, row) => row);
  const shortlists: Int32Array[] = [];
  for (let epoch = 0; epoch < EPOCHS; epoch++) {
    for (const sentence of random.permutation(pool.sentenceCount)) {
      if (epoch % period === 0) {
        const rows = everyRow.subarray(packed.starts[sentence], packed.starts[sentence + 1]);
        shortlists[sentence] = period === 1 ? rows : learner.shortlist(packed, rows);
      }
      learner.learn(packed, shortlists[sentence]);
    }
    if ((epoch + 1) % period !== 0 && epoch + 1 < EPOCHS) continue;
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
  private readonly hopes = new MaxHeap();
  private readonly fears = new MaxHeap();
  private readonly bests = new MaxHeap();

  /** `background` holds the decayed BLEU statistics of the sentences seen lately. */
  constructor(
    private readonly weights: Float64Array,
    private readonly spreads: Float64Array,
    private readonly background: Float64Array,
  ) {
    this.weightSum = new Float64Array(weights.length);
  }

  /** Moves towards the hope candidate (high score and gain) and away from the fear (high score, low gain). */
  learn(pool: PackedPool, rows: Int32Array): void {
    if (rows.length === 0) return;
    let [best, hope, fear] = [rows[0], rows[0], rows[0]];
    let [bestScore, hopeScore, fearScore] = [-Infinity, -Infinity, -Infinity];
    for (let i = 0; i < rows.length; i++) {
      const row = rows[i];
      const score = modelScore(pool, row, this.weights);
      const gain = this.gain(pool, row);
      if (score > bestScore) [best, bestScore] = [row, score];
      if (score + gain > hopeScore) [hope, hopeScore] = [row, score + gain];
      if (score - gain > fearScore) [fear, fearScore] = [row, score - gain];
    }
    this.update(pool, hope, fear, fearScore - hopeScore + 2 * this.gain(pool, hope));
    for (let i = 0; i < BLEU_WIDTH; i++) this.background[i] *= BACKGROUND_DECAY;
    addStatistics(this.background, pool, best, 1);
    for (let k = 0; k < this.weights.length; k++) this.weightSum[k] += this.weights[k];
    this.steps++;
  }

  /** The rows that come nearest to being the hope, the fear or the best. */
  shortlist(pool: PackedPool, rows: Int32Array): Int32Array {
    const { hopes, fears, bests } = this;
    for (let i = 0; i < rows.length; i++) {
      const score = modelScore(pool, rows[i], this.weights);
      const gain = this.gain(pool, rows[i]);
      keepHighest(hopes, score + gain, rows[i]);
      keepHighest(fears, score - gain, rows[i]);
      keepHighest(bests, score, rows[i]);
    }
    const kept = new Set<number>();
    for (const heap of [hopes, fears, bests]) while (heap.size > 0) kept.add(heap.pop());
    return new Int32Array([...kept]).sort();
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

/** Keys are negated, so that the top of the heap is the lowest value kept. */
function keepHighest(heap: MaxHeap, value: number, row: number): void {
  if (heap.size < SHORTLIST) heap.push(-value, row);
  else if (-value < heap.topKey) heap.replaceTop(-value, row);
}
