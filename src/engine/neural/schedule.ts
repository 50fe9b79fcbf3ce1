import { Random } from '../core/random';
import type { Progress } from '../core/tasks';
import { type AlignedCorpus, type LinkedPair, linkedPairAt, pairCount } from '../phrases/aligned-corpus';
import { LONGEST_SENTENCE } from './window-encoder';

export interface Schedule {
  readonly epochs: number;
  /** It falls evenly from this to nothing. */
  readonly rate: number;
}

/** A large corpus gets fewer passes, so that training time stays bounded. */
const MOST_WORDS_PER_EPOCH = 4_000_000;

/** Stochastic gradient descent: calls `learn` with pairs in seeded random order. */
export function descend(
  corpus: AlignedCorpus,
  { epochs, rate }: Schedule,
  progress: Progress,
  learn: (pair: LinkedPair, rate: number) => void,
): void {
  const pairs = pairCount(corpus);
  const steps = Math.ceil(epochs * pairs * Math.min(1, MOST_WORDS_PER_EPOCH / corpus.target.tokens.length));
  const random = new Random(1);
  let order: Int32Array = new Int32Array(0);
  for (let step = 0; step < steps; step++) {
    if (step % pairs === 0) order = random.permutation(pairs);
    if (step % 1000 === 0) progress(step / steps);
    const pair = linkedPairAt(corpus, order[step % pairs]);
    if (isLearnable(pair)) learn(pair, rate * (1 - step / steps));
  }
}

export function isLearnable({ sourceIds: { length: source }, targetIds: { length: target } }: LinkedPair): boolean {
  return Math.min(source, target) > 0 && Math.max(source, target) <= LONGEST_SENTENCE;
}
