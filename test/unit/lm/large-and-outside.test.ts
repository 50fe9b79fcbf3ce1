import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { eachRow } from '../../../src/engine/corpus/rows';
import { FIRST_WORD, SENTENCE_END, SENTENCE_START, UNKNOWN } from '../../../src/engine/corpus/vocabulary';
import { AdaptiveModel } from '../../../src/engine/lm/adaptive-model';
import { BackoffBuilder } from '../../../src/engine/lm/backoff-builder';
import { estimateKneserNey } from '../../../src/engine/lm/kneser-ney';
import { NgramModel } from '../../../src/engine/lm/ngram-model';
import { randomCorpus } from '../../support/random-corpus';
import { scoreSentence } from '../../support/score-sentence';

describe('a Kneser-Ney model over its budget', () => {
  const { sentences, vocabularySize } = randomCorpus(3, 60, 8).bitext.target;
  const estimate = (budget?: number) => estimateKneserNey({ texts: [sentences], vocabularySize, order: 4, budget });
  const whole = estimate();
  const others = [...eachRow(randomCorpus(4, 30, 8).bitext.target.sentences)];

  it('leaves out the longest n-grams seen once first, and keeps the rest as it was', () => {
    const pruned = estimate(whole.words.length - 1);
    const shorter = whole.orderStarts[3];
    expect(pruned.words.length - shorter).toBe(whole.counts.subarray(shorter).filter((count) => count > 1).length);
    expect([pruned.discounts, pruned.logProbabilities.subarray(0, shorter)]).toEqual([whole.discounts, whole.logProbabilities.subarray(0, shorter)]);
  });

  it.each([1, whole.orderStarts[3], whole.words.length - 1])('sums to one after every history, and can go on learning (budget %i)', (budget) => {
    const data = estimate(budget);
    const [model, adaptive] = [new NgramModel(data), new AdaptiveModel(data)];
    const words = [UNKNOWN, SENTENCE_END, ...Array.from({ length: vocabularySize - FIRST_WORD }, (_, word) => FIRST_WORD + word)];
    for (let state = 0; state < data.backoffs.length; state++) {
      expect(words.reduce((sum, word) => sum + Math.exp(model.score(state, word)), 0)).toBeCloseTo(1, 4);
    }
    for (const sentence of others) expect(scoreSentence(adaptive, sentence)).toBeCloseTo(scoreSentence(model, sentence), 3);
  });
});

describe('a back-off model from elsewhere', () => {
  it('scores by the definition, even when it lacks contexts and suffixes', () => {
    const random = new Random(5);
    const word = () => FIRST_WORD + random.below(4);
    const listed = new Map<string, [number, number]>();
    const builder = new BackoffBuilder();
    const ngrams = [
      ...[0, 1, 2, 3, 4, 5, 6].map((id) => [id]),
      ...[2, 3, 4].flatMap((length) => Array.from({ length: 10 }, () => Array.from({ length }, word))),
      [SENTENCE_START, FIRST_WORD, FIRST_WORD],
    ];
    for (const ngram of ngrams) {
      const scores: [number, number] = [-random.next(), ngram[0] === UNKNOWN || ngram.length === 4 ? 0 : -random.next()];
      if (!listed.has(ngram.join())) listed.set(ngram.join(), scores);
      builder.add(ngram, ...scores);
    }
    const score = (ngram: number[]): number =>
      listed.get(ngram.join())?.[0] ?? (listed.get(ngram.slice(0, -1).join())?.[1] ?? 0) + score(ngram.slice(1));
    // Word 7 is in the vocabulary, but not in the model.
    const model = new NgramModel(builder.build(8));
    for (let round = 0; round < 200; round++) {
      const sentence = Array.from({ length: 8 }, () => FIRST_WORD + random.below(5));
      const padded = [SENTENCE_START, ...sentence.map((id) => (id === 7 ? UNKNOWN : id)), SENTENCE_END];
      const expected = padded.slice(1).reduce((sum, _, at) => sum + score(padded.slice(Math.max(0, at - 2), at + 2)), 0);
      expect(scoreSentence(model, sentence)).toBeCloseTo(expected, 4);
    }
  });
});
