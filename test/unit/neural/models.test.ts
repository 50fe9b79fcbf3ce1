import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { ignoreProgress } from '../../../src/engine/core/tasks';
import { parseLinks } from '../../../src/engine/corpus/links';
import { packRows } from '../../../src/engine/corpus/rows';
import { Vocabulary } from '../../../src/engine/corpus/vocabulary';
import { JointFeature } from '../../../src/engine/features/joint-feature';
import { OrderFeature } from '../../../src/engine/features/order-feature';
import { jointModelTask, openJointNetwork } from '../../../src/engine/neural/joint-model';
import { orderLearner } from '../../../src/engine/neural/learners';
import { openOrderNetwork, orderModelTask } from '../../../src/engine/neural/order-model';
import { rowOf } from '../../../src/engine/neural/word-rows';
import { alignCorpus, type LinkedPair } from '../../../src/engine/phrases/aligned-corpus';
import { Scores } from '../../../src/engine/search/features';
import { Options } from '../../../src/engine/search/options';
import { sourceSentence } from '../../../src/engine/search/source-sentence';
import { bitextOf } from '../../support/bitext';

/** In this language "bank" depends on the word two after it, and "red" changes places with its noun but "big" does not. */
function setUp() {
  const random = new Random(1);
  const pick = (...words: string[]) => words[random.below(words.length)];
  const rows = Array.from({ length: 3000 }, () => {
    const [adjective, noun, filler, topic] = [pick('red', 'big'), pick('cat', 'dog', 'fox'), pick('of', 'by', 'at'), pick('river', 'money')];
    const phrase = adjective === 'red' ? `${noun} red` : `big ${noun}`;
    const links = `${adjective === 'red' ? '0-1 1-0' : '0-0 1-1'} 2-2 3-3 4-4`;
    return [`${adjective} ${noun} bank ${filler} ${topic}`, `${phrase} ${topic === 'river' ? 'SHORE' : 'LENDER'} ${filler} ${topic}`, links];
  });
  const bitext = bitextOf(rows.map(([source]) => source), rows.map(([, target]) => target));
  const [source, target] = [bitext.source, bitext.target].map(({ words }) => Vocabulary.unpack(words));
  return {
    corpus: alignCorpus(bitext, packRows(rows.map(([, , links]) => parseLinks(links)!)), 3),
    target,
    sentenceOf: (text: string) => sourceSentence(text.split(' ').map((form) => ({ form, protected: false })), source, target),
  };
}

const { corpus, target, sentenceOf } = setUp();

describe('the joint model', () => {
  it('chooses a translation by source words outside the phrase', async () => {
    const network = openJointNetwork(await jointModelTask.run({ corpus }, ignoreProgress));
    const feature = new JointFeature(() => network);
    const scoreOf = (text: string, word: string) => {
      const options = new Options(0, () => false);
      options.reset(sentenceOf(text));
      options.begin(2, 3);
      options.addWord(target.id(word));
      options.addLink(2, 0);
      options.finish();
      const scores = new Scores(Float64Array.of(1));
      feature.start(options);
      feature.estimate(0, scores);
      return scores.total;
    };
    expect(scoreOf('big cat bank of river', 'SHORE')).toBeGreaterThan(scoreOf('big cat bank of river', 'LENDER') + 1);
    expect(scoreOf('big cat bank of money', 'LENDER')).toBeGreaterThan(scoreOf('big cat bank of money', 'SHORE') + 1);
  });
});

describe('the order model', async () => {
  const network = openOrderNetwork(await orderModelTask.run({ corpus }, ignoreProgress));
  const feature = new OrderFeature(() => network);
  /** The feature's value for taking the words one by one in this order. */
  const valueOf = (text: string, order: number[]) => {
    feature.start(sentenceOf(text));
    let [covered, total] = [0, 0];
    for (const position of order) {
      let gap = 0;
      while (covered & (1 << gap)) gap++;
      total += feature.value(gap, covered >> gap, position, position + 1);
      covered |= 1 << position;
    }
    return total;
  };

  it('charges nothing for the order of the corpus, and charges for the other', () => {
    const [straight, swapped] = [[0, 1, 2, 3, 4], [1, 0, 2, 3, 4]];
    expect(valueOf('red fox bank by river', swapped)).toBeCloseTo(0);
    expect(valueOf('red fox bank by river', straight)).toBeLessThan(-1);
    expect(valueOf('big fox bank by river', straight)).toBeCloseTo(0);
    expect(valueOf('big fox bank by river', swapped)).toBeLessThan(-1);
  });

  it('goes on learning a new word in a copy, and keeps what it knew', () => {
    const blue = corpus.source.wordRanks.length + 5;
    const withBlue = (text: string) => sentenceOf(text).words.with(0, blue);
    const swapOdds = (of: typeof network, words: Int32Array) => {
      let odds = NaN;
      of.eachPair(words.map((word) => rowOf(of.source, word)), (first, second, value) => first === 0 && second === 1 && (odds = value));
      return odds;
    };
    const before = swapOdds(network, withBlue('? fox bank by river'));
    const learner = orderLearner(network, corpus);
    expect(swapOdds(learner.network, withBlue('? fox bank by river'))).toBe(before);
    const earlier: LinkedPair[] = [];
    for (let round = 0; round < 60; round++) {
      const pair = { sourceIds: withBlue(`? ${round % 2 ? 'cat' : 'dog'} bank of money`), targetIds: new Int32Array(5), links: parseLinks('0-1 1-0 2-2 3-3 4-4')! };
      learner.learn(pair, earlier);
      earlier.push(pair);
    }
    expect(swapOdds(learner.network, withBlue('? fox bank by river'))).toBeGreaterThan(Math.max(before, 0) + 1);
    expect(swapOdds(learner.network, sentenceOf('big fox bank by river').words)).toBeLessThan(-1);
    expect(swapOdds(network, withBlue('? fox bank by river'))).toBe(before);
  });

  it('charges nothing for the order inside a phrase', () => {
    feature.start(sentenceOf('red fox bank by river'));
    expect(feature.value(0, 0, 0, 2)).toBeCloseTo(0);
  });
});
