import { BLEU_WIDTH, BleuReferences, bleuScore } from '../metrics/bleu';
import { grid } from './grid';
import { mert } from './mert';
import { mira } from './mira';
import { poolObjective, smoothedBleu, type Optimizer } from './objective';
import { CandidatePool, type Candidate, type PackedPool } from './pool';
import { featureSpreads, stepTowards, weightScale } from './scale';
import { simplex } from './simplex';

export const TUNING_METHODS = ['mira', 'mert', 'simplex', 'grid'] as const;
export type TuningMethod = (typeof TUNING_METHODS)[number];

export interface TuningProblem {
  /** For each sentence, one or more. */
  readonly references: readonly (readonly Int32Array[])[];
  /** For each sentence, best first and never empty. To cancel tuning, reject. */
  decode(weights: Float64Array): Promise<Candidate[][]>;
}

export interface TuningOptions {
  readonly method: TuningMethod;
  /** The most times to optimise and decode again, after decoding with the start weights. */
  readonly rounds?: number;
  /** Candidates from an earlier run with the same sentences, references and features. */
  readonly pool?: PackedPool;
  onRound?(round: TuningRound): void;
}

/** One decoding of the tuning set. Round 0 is that of the start weights. BLEU is in percent. */
export interface TuningRound {
  readonly round: number;
  readonly weights: number[];
  readonly bleu: number;
  readonly bestBleu: number;
  /** The size of the pool after this round, and how much of it is new. */
  readonly candidates: number;
  readonly added: number;
}

export interface TuningResult {
  readonly weights: Float64Array;
  readonly bleu: number;
  readonly startBleu: number;
  readonly rounds: TuningRound[];
  readonly pool: PackedPool;
}

export const DEFAULT_ROUNDS = 8;
/** A gain in BLEU too small to pay for decoding again. */
const SMALL_GAIN = 0.05;
/** A round that adds more than this share of the pool has taught something, whatever its BLEU. */
const SMALL_GROWTH = 0.25;
/** How many rounds in a row may bring little of either. */
const PATIENCE = 2;
/** A pool lacks the bad translations that far-off weights would find, so steps start at this share of the weights' scale. */
const FIRST_REACH = 0.4;

const OPTIMIZERS: Record<TuningMethod, Optimizer> = { mira, mert, simplex, grid };

/**
 * Decodes, adds the candidates to a pool, optimises on the pool, and repeats. Returns the weights whose real
 * decoding scored best, which may be `start`.
 */
export async function tuneWeights(problem: TuningProblem, start: Float64Array, options: TuningOptions): Promise<TuningResult> {
  const references = problem.references.map((sentence) => new BleuReferences(sentence));
  const pool = openPool(options.pool, references.length, start.length);
  const rounds: TuningRound[] = [];
  let best = { weights: start, bleu: -Infinity, objective: -Infinity };
  let weights = start;
  for (let round = 0, idleRounds = 0, reach = FIRST_REACH; ; round++) {
    const lists = await problem.decode(weights.slice());
    const statistics = firstBestStatistics(lists, references);
    const added = pool.add(lists, references);
    const [bleu, objective] = [bleuScore(statistics), smoothedBleu(statistics)];
    const isIdle = objective < best.objective + SMALL_GAIN && added <= SMALL_GROWTH * pool.size;
    idleRounds = isIdle ? idleRounds + 1 : 0;
    if (round > 0) reach = nextReach(reach, objective < best.objective, added);
    if (bleu > best.bleu || (bleu === best.bleu && objective > best.objective)) best = { weights, bleu, objective };
    rounds.push({ round, weights: [...weights], bleu, bestBleu: best.bleu, candidates: pool.size, added });
    options.onRound?.(rounds[round]);
    if (round >= (options.rounds ?? DEFAULT_ROUNDS) || idleRounds >= PATIENCE) break;

    const spreads = featureSpreads(pool.pack());
    const found = OPTIMIZERS[options.method](pool, best.weights, { spreads, seed: round });
    if (poolObjective(pool, found) < poolObjective(pool, best.weights) + SMALL_GAIN) break;
    // The search prunes by score differences, so their size must not drift.
    weights = stepTowards(best.weights, found, spreads, weightScale(start, spreads), reach);
  }
  return { weights: best.weights.slice(), bleu: best.bleu, startBleu: rounds[0].bleu, rounds, pool: pool.pack() };
}

function nextReach(reach: number, gotWorse: boolean, added: number): number {
  if (added === 0) return Infinity;
  return gotWorse ? FIRST_REACH : 1.5 * reach;
}

function openPool(earlier: PackedPool | undefined, sentenceCount: number, featureCount: number): CandidatePool {
  if (!earlier) return CandidatePool.empty(sentenceCount, featureCount);
  const pool = new CandidatePool(earlier);
  if (pool.sentenceCount === sentenceCount && earlier.featureCount === featureCount) return pool;
  throw new RangeError(
    `The earlier pool has ${pool.sentenceCount} sentences and ${earlier.featureCount} features, ` +
      `but this problem has ${sentenceCount} and ${featureCount}.`,
  );
}

function firstBestStatistics(lists: Candidate[][], references: BleuReferences[]): Float64Array {
  if (lists.length !== references.length) {
    throw new RangeError(`The decoder gave ${lists.length} lists for ${references.length} sentences.`);
  }
  const sum = new Float64Array(BLEU_WIDTH);
  lists.forEach(([first], sentence) => references[sentence].statistics(first.words).forEach((count, i) => (sum[i] += count)));
  return sum;
}
