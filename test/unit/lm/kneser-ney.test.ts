import { describe, expect, it } from 'vitest';
import { eachRow } from '../../../src/engine/corpus/rows';
import { FIRST_WORD, SENTENCE_END, UNKNOWN, Vocabulary } from '../../../src/engine/corpus/vocabulary';
import { estimateKneserNey } from '../../../src/engine/lm/kneser-ney';
import { NgramModel } from '../../../src/engine/lm/ngram-model';
import { sideOf, wordsOf } from '../../support/bitext';
import { dataLines, describeWithData } from '../../support/data';
import { randomCorpus } from '../../support/random-corpus';
import { scoreSentence } from '../../support/score-sentence';

function modelOf(lines: string[], order: number, mono: string[] = []) {
  const vocabulary = new Vocabulary();
  const texts = [sideOf(lines, vocabulary).sentences, sideOf(mono, vocabulary).sentences];
  const model = new NgramModel(estimateKneserNey({ texts, vocabularySize: vocabulary.size, order }));
  return { model, vocabulary, texts, score: (line: string) => scoreSentence(model, wordsOf(line).map((word) => vocabulary.id(word))) };
}

describe('the Kneser-Ney model', () => {
  it('gives the figure worked out by hand', () => {
    // Fallback discounts. Unigram counts of predecessors: a 1, b 1, end 2; so γ = (0.5 + 0.5 + 1) / 4, over 4 words
    // with the unknown one. p(a) = p(b) = 0.5/4 + 0.125 = 0.25 and p(end) = 1/4 + 0.125 = 0.375.
    // p(a|start) = 1/2 + 0.5 * 0.25; p(b|a) = 0.5/2 + 0.5 * 0.25; p(end|b) = 0.5/1 + 0.5 * 0.375.
    expect(Math.exp(modelOf(['a b', 'a'], 2).score('a b'))).toBeCloseTo(0.625 * 0.375 * 0.6875, 6);
  });

  const randomLines = randomCorpus(1, 300, 6).rows.map((row) => row.target.join(' '));
  it.each([
    ['random text', randomLines, 5],
    ['random text as unigrams', randomLines, 1],
    ['four lines', ['wash the cup', 'dry the cup', 'wash the pan', 'dry the pan'], 5],
    ['text with no singletons', ['x y', 'x y', 'x y', 'x y', 'x y'], 3],
    ['empty lines', ['', ''], 3],
  ])('sums to one in every context of %s', (_name, lines, order) => {
    const { model, vocabulary, texts } = modelOf(lines, order);
    const words = [UNKNOWN, SENTENCE_END, ...Array.from({ length: vocabulary.size - FIRST_WORD }, (_, i) => FIRST_WORD + i)];
    for (const sentence of [...eachRow(texts[0])].slice(0, 30)) {
      let state = model.start;
      for (const word of [...sentence, UNKNOWN, ...sentence]) {
        expect(words.reduce((sum, next) => sum + Math.exp(model.score(state, next)), 0)).toBeCloseTo(1, 5);
        model.score(state, word);
        state = model.next;
      }
    }
  });

  it('learns from monolingual text as from the corpus', () => {
    expect(modelOf(['a b'], 3, ['b c a']).score('b c')).toBe(modelOf(['a b', 'b c a'], 3).score('b c'));
  });
});

describeWithData('the Kneser-Ney model beside KenLM', () => {
  it('has its perplexity on eutrans within 0.1%', () => {
    const { score } = modelOf(dataLines('data/eutrans/train.en'), 5);
    const test = dataLines('data/eutrans/test.en');
    const tokens = test.reduce((sum, line) => sum + wordsOf(line).length + 1, 0);
    expect(tokens).toBe(38_586);
    expect(Math.abs(Math.exp(-test.reduce((sum, line) => sum + score(line), 0) / tokens) / 3.1901 - 1)).toBeLessThan(0.001);
  });
});
