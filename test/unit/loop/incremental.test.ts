import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { packRows, rowAt, selectRows } from '../../../src/engine/corpus/rows';
import { FIRST_WORD, SENTENCE_END, UNKNOWN } from '../../../src/engine/corpus/vocabulary';
import { AdaptiveModel } from '../../../src/engine/lm/adaptive-model';
import { estimateKneserNey } from '../../../src/engine/lm/kneser-ney';
import { NgramModel } from '../../../src/engine/lm/ngram-model';
import { ChangingIndex } from '../../../src/engine/phrases/changing-index';
import { type Layer, PhraseCounter } from '../../../src/engine/phrases/phrase-counter';
import { indexPhrases } from '../../../src/engine/phrases/phrase-index';
import { COUNT } from '../../../src/engine/phrases/tally';
import { randomCorpus } from '../../support/random-corpus';
import { scoreSentence } from '../../support/score-sentence';

describe('the adaptive language model', () => {
  const random = new Random(5);
  const sentences = (count: number, words: number) =>
    Array.from({ length: count }, () => Array.from({ length: random.below(7) }, () => FIRST_WORD + random.below(words)));
  const estimate = (rows: number[][], words: number, order: number) =>
    estimateKneserNey({ texts: [packRows(rows)], vocabularySize: FIRST_WORD + words, order });

  it.each([[1, 40], [2, 40], [3, 0], [5, 40]])('of order %i, trained on %i sentences, equals one trained on all that it holds', (order, count) => {
    const [trained, learned, forgotten] = [sentences(count, 5), sentences(30, 8), sentences(10, 10)];
    const whole = estimate([...trained, ...learned], 8, order);
    const model = new AdaptiveModel({ ...estimate(trained, count > 0 ? 5 : 0, order), discounts: whole.discounts });
    for (const row of [...forgotten, ...learned]) model.addSentence(row, 1);
    for (const row of forgotten) model.addSentence(row, -1);
    for (const row of [...learned, ...forgotten, ...sentences(50, 11)]) expect(scoreSentence(model, row)).toBeCloseTo(scoreSentence(new NgramModel(whole), row), 3);
  });

  it('sums to one after learning new words', () => {
    const model = new AdaptiveModel(estimate(sentences(40, 5), 5, 3));
    for (const row of sentences(40, 8)) model.addSentence(row, 1);
    model.score(model.start, FIRST_WORD + 7);
    const state = model.next;
    const words = [UNKNOWN, SENTENCE_END, ...Array.from({ length: 8 }, (_, word) => FIRST_WORD + word)];
    expect(words.reduce((sum, word) => sum + Math.exp(model.score(state, word)), 0)).toBeCloseTo(1, 4);
  });
});

describe('a changing index', () => {
  const { bitext, links } = randomCorpus(3, 1000);
  const indexOf = (keep: (pair: number) => boolean) => indexPhrases({
    bitext: { source: { ...bitext.source, sentences: selectRows(bitext.source.sentences, keep) }, target: { ...bitext.target, sentences: selectRows(bitext.target.sentences, keep) } },
    links: selectRows(links, keep),
    maxPhraseLength: 3,
  });
  const counts = (layers: Layer[], phrase: number[]) => {
    const counter = new PhraseCounter(layers);
    counter.find(phrase);
    const tally = counter.count(true);
    return Array.from({ length: tally.size }, (_, entry) => `${counter.targetWords(entry).join()}: ${tally.get(entry, COUNT)} of ${counter.targetTotal(entry)}`).sort();
  };

  it('counts phrases as an index of the same pairs does, through all its levels', () => {
    const trained = indexOf((pair) => pair < 100);
    const changing = new ChangingIndex(trained);
    for (let pair = 100; pair < 1000; pair++) {
      changing.set(pair, { sourceIds: rowAt(bitext.source.sentences, pair), targetIds: rowAt(bitext.target.sentences, pair), links: rowAt(links, pair) });
      if (pair === 900 || pair === 980) changing.tiers();
    }
    for (let pair = 105; pair < 1000; pair += 7) changing.delete(pair);
    const layers = [trained, ...changing.tiers().map(({ index }) => index)].map((index): Layer => ({ index, sign: 1 }));
    const whole = indexOf((pair) => pair < 100 || pair % 7 !== 0);
    expect(layers).toHaveLength(4);
    for (const phrase of [[3], [4, 5], [6, 3, 4]]) expect(counts(layers, phrase)).toEqual(counts([{ index: whole, sign: 1 }], phrase));
  });
});
