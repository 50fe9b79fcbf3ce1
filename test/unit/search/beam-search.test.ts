import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { eachRow } from '../../../src/engine/corpus/rows';
import { Vocabulary } from '../../../src/engine/corpus/vocabulary';
import { LANGUAGE_MODEL, NgramFeature } from '../../../src/engine/features/ngram-feature';
import { bestPaths } from '../../../src/engine/lattice/best-paths';
import { readPath } from '../../../src/engine/lattice/derivation';
import { estimateKneserNey } from '../../../src/engine/lm/kneser-ney';
import { NgramModel } from '../../../src/engine/lm/ngram-model';
import { CorpusTable } from '../../../src/engine/phrases/corpus-table';
import { indexPhrases } from '../../../src/engine/phrases/phrase-index';
import type { SearchLimits } from '../../../src/engine/search/beam-search';
import type { Options } from '../../../src/engine/search/options';
import { PhraseDecoder } from '../../../src/engine/search/phrase-decoder';
import { FREE, ORDER_BOUND, sourceSentence } from '../../../src/engine/search/source-sentence';
import { byName, weightedSum } from '../../../src/engine/systems/weights';
import { randomCorpus } from '../../support/random-corpus';
import { scoreSentence } from '../../support/score-sentence';

const UNPRUNED = { popLimit: 1e6, beamSize: 1e6, optionLimit: 1e6 };

function setUp(seed: number, limits: SearchLimits, hierarchical = false) {
  const { bitext, links } = randomCorpus(seed, 10, 6, 4);
  const [source, target] = [Vocabulary.unpack(bitext.source.words), Vocabulary.unpack(bitext.target.words)];
  const model = new NgramModel(estimateKneserNey({ texts: [bitext.target.sentences], vocabularySize: target.size, order: 3 }));
  const table = new CorpusTable([{ index: indexPhrases({ bitext, links, maxPhraseLength: 2, hierarchical }), sign: 1 }]);
  const decoder = new PhraseDecoder({ table, context: [new NgramFeature(LANGUAGE_MODEL, model)], limits, isMask: () => false });
  const random = new Random(seed);
  const weights = Float64Array.from(decoder.features, () => random.next() - 0.3);
  const sentenceOf = (length: number) => sourceSentence(
    Array.from({ length }, () => ({ form: 'abcdef?'[random.below(7)], protected: false })), source, target);
  return { bitext, model, decoder, weights, sentenceOf };
}

/** The best score of every output, by trying each order of options and scoring it from the definitions. */
function exhaust({ decoder, model, weights }: ReturnType<typeof setUp>, options: Options, limit: number) {
  const weight = byName(decoder.features, weights);
  const turns = ['monotone', 'swap', 'jump'];
  const best = new Map<string, number>();
  const visit = (covered: boolean[], previous: number, words: number[], score: number) => {
    const gap = covered.indexOf(false);
    if (gap < 0) {
      const total = score + weight.languageModel * scoreSentence(model, words.map((word) => Math.max(word, 0)));
      best.set(words.join(), Math.max(total, best.get(words.join()) ?? -Infinity));
    }
    const [lastStart, lastEnd] = previous < 0 ? [-1, 0] : [options.starts.items[previous], options.ends.items[previous]];
    for (let option = 0; option < options.count && gap >= 0; option++) {
      const [start, end] = [options.starts.items[option], options.ends.items[option]];
      if (covered.slice(start, end).includes(true) || Math.abs(start - lastEnd) > limit || (start > gap && end - gap > limit)) continue;
      const meet = (from: number, to: number) => from === to || (decoder.parts.table.hierarchical && from < to && !covered.slice(from, to).includes(false));
      const turn = meet(lastEnd, start) ? 0 : meet(end, lastStart) ? 1 : 2;
      const own = Array.from(options.wordsOf(option), (word) => word || ~start);
      const step = weightedSum(weights, options.values.subarray(option * options.valueCount, (option + 1) * options.valueCount)) +
        weight.words * own.length + weight.phrases - weight.distortion * Math.abs(start - lastEnd) +
        weight[`${turns[turn]}Before`] * options.orientations[6 * option + turn] +
        (previous < 0 ? 0 : weight[`${turns[turn]}After`] * options.orientations[6 * previous + 3 + turn]);
      visit(covered.map((done, at) => done || (at >= start && at < end)), option, [...words, ...own], score + step);
    }
  };
  visit(Array.from(options.sentence.words, () => false), -1, [], 0);
  return [...best.values()].sort((a, b) => b - a);
}

describe('the beam search', () => {
  it.each([[0, false], [2, false], [3, false], [30, false], [3, true], [30, true]])('unpruned, finds the n-best list of exhaustive search with distortion limit %i, hierarchical %s', (distortionLimit, hierarchical) => {
    for (let seed = 1; seed <= 8; seed++) {
      const setting = setUp(seed, { ...UNPRUNED, distortionLimit }, hierarchical);
      const { decoder, weights } = setting;
      const sentence = setting.sentenceOf(distortionLimit <= 2 ? 5 : 4);
      const expected = exhaust(setting, decoder.optionsFor(sentence), distortionLimit).slice(0, 25);
      const lattice = decoder.decode(sentence, { weights });
      const scores = bestPaths(lattice, weights, 25).map((path) => weightedSum(weights, readPath(lattice, path).features));
      expect(scores).toEqual(expected.map((score) => expect.closeTo(score, 4)));
      const alone = decoder.decode(sentence, { weights, bestOnly: true });
      expect(weightedSum(weights, readPath(alone, bestPaths(alone, weights, 1)[0]).features)).toBeCloseTo(expected[0], 4);
    }
  });

  it.each([1, 6, 30])('with the narrowest beam and limit %i, covers each word once and keeps bound tokens in order', (distortionLimit) => {
    for (let seed = 1; seed <= 10; seed++) {
      const { decoder, weights, sentenceOf } = setUp(seed, { popLimit: 1, beamSize: 1, optionLimit: 1, distortionLimit });
      const plain = sentenceOf(70);
      const sentence = { ...plain, protection: plain.protection.map((_, at) => (plain.forms[at] === '?' ? ORDER_BOUND : FREE)) };
      const lattice = decoder.decode(sentence, { weights });
      const { phrases, copies } = readPath(lattice, bestPaths(lattice, weights, 1)[0]);
      const covered = phrases.flatMap(({ sourceStart, sourceEnd }) => Array.from({ length: sourceEnd - sourceStart }, (_, i) => sourceStart + i));
      expect(covered.sort((a, b) => a - b)).toEqual([...sentence.words.keys()]);
      expect(copies.filter((at) => sentence.forms[at] === '?')).toEqual([...sentence.words.keys()].filter((at) => sentence.forms[at] === '?'));
    }
  });

  it('gives links that stay inside their phrases', () => {
    const { bitext, decoder, weights, sentenceOf } = setUp(3, { ...UNPRUNED, distortionLimit: 3 });
    for (const words of eachRow(bitext.source.sentences)) {
      const lattice = decoder.decode({ ...sentenceOf(words.length), words }, { weights });
      const { links, phrases } = readPath(lattice, bestPaths(lattice, weights, 1)[0]);
      const owners = links.map((packed) => phrases.findIndex((phrase) =>
        packed >> 16 >= phrase.sourceStart && packed >> 16 < phrase.sourceEnd && (packed & 0xffff) >= phrase.targetStart && (packed & 0xffff) < phrase.targetEnd));
      expect(new Set(owners)).toEqual(new Set(phrases.keys()));
    }
  });

  it('translates an empty sentence as nothing', () => {
    const { decoder, weights, sentenceOf } = setUp(1, { ...UNPRUNED, distortionLimit: 3 });
    expect(bestPaths(decoder.decode(sentenceOf(0), { weights }), weights, 5)).toEqual([[]]);
  });
});
