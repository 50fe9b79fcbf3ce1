import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { ignoreProgress } from '../../../src/engine/core/tasks';
import { parseLinks } from '../../../src/engine/corpus/links';
import { rowAt } from '../../../src/engine/corpus/rows';
import { descend, PackedTrie, ROOT } from '../../../src/engine/corpus/trie';
import { alignCorpus, sentenceAt } from '../../../src/engine/phrases/aligned-corpus';
import { segmentPosteriors } from '../../../src/engine/systems/phmm/posteriors';
import { pairSymbol, TARGETS } from '../../../src/engine/systems/phmm/segments';
import { phraseHmmSystem } from '../../../src/engine/systems/phmm/system';
import { trainPhraseHmm } from '../../../src/engine/systems/phmm/train';
import { forwardBackward, Transitions } from '../../../src/engine/systems/phmm/trellis';
import { randomCorpus } from '../../support/random-corpus';
import { linkedText, trainOn } from './linked-text';

type Box = [sourceStart: number, targetStart: number, sourceEnd: number, targetEnd: number];

const sum = (values: Iterable<number>) => [...values].reduce((total, value) => total + value, 0);

function successors(j: number, i: number, J: number, I: number): Box[] {
  const boxes: Box[] = [];
  for (let end = j + 1; end < J; end++) for (let stop = i + 1; stop < I; stop++) boxes.push([j, i, end, stop]);
  return [...boxes, [j, i, J, I]];
}

function segmentations(J: number, I: number, j = 0, i = 0): Box[][] {
  return j === J ? [[]] : successors(j, i, J, I).flatMap((box) => segmentations(J, I, box[2], box[3]).map((rest) => [box, ...rest]));
}

/** Every segment of the grid, each its own phrase pair. */
function fullGrid(J: number, I: number) {
  const boxes = [...new Map(segmentations(J, I).flat().map((box) => [String(box), box])).values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return { boxes, segments: Int32Array.from(boxes.flatMap(([j, i, end, stop], pair) => [j * (I + 1) + i, end * (I + 1) + stop, pair])) };
}

describe('the trellis', () => {
  it('holds 43 segments and 35 segmentations for lengths 4 and 5', () => {
    const { boxes, segments } = fullGrid(4, 5);
    // Each emission undoes its transition, so that every segmentation weighs 1.
    const { forward } = forwardBackward(segments, 4, 5, new Transitions(), (pair) => Math.log(successors(boxes[pair][0], boxes[pair][1], 4, 5).length));
    expect(boxes).toHaveLength(43);
    expect(4 * Math.exp(forward)).toBeCloseTo(35, 9);
  });

  it.each([undefined, 0.3, 2])('gives what enumeration gives, forward and backward, at length rate %s', (rate) => {
    const random = new Random(7);
    const poisson = (length: number): number => (rate === undefined || length === 1 ? 1 : (poisson(length - 1) * rate) / (length - 1));
    const weight = ([j, i, end, stop]: Box) => poisson(end - j) * poisson(stop - i);
    for (const [J, I] of [[1, 1], [1, 4], [3, 1], [4, 5], [6, 3], [5, 5]]) {
      const { boxes, segments } = fullGrid(J, I);
      const emissions = new Map(boxes.map((box) => [String(box), random.next()]));
      const step = (box: Box) => (emissions.get(String(box))! * weight(box)) / sum(successors(box[0], box[1], J, I).map(weight));
      const paths = segmentations(J, I).map((path) => ({ path: path.map(String), mass: path.reduce((mass, box) => mass * step(box), 1) }));
      const total = sum(paths.map(({ mass }) => mass));
      const trellis = forwardBackward(segments, J, I, new Transitions(rate), (pair) => Math.log(emissions.get(String(boxes[pair]))!));
      expect(trellis.forward).toBeCloseTo(Math.log(total / Math.min(J, I)), 9);
      expect(trellis.backward).toBeCloseTo(trellis.forward, 9);
      boxes.forEach((box, segment) => {
        const holding = paths.filter(({ path }) => path.includes(String(box)));
        expect(trellis.posteriors[segment]).toBeCloseTo(sum(holding.map(({ mass }) => mass)) / total, 9);
      });
    }
  });
});

describe('training the phrase HMM', () => {
  const { bitext, links } = randomCorpus(3, 80, 3);

  it.each([[1, undefined], [3, undefined], [7, undefined], [4, 0.3]])('never lowers the likelihood at threshold %s and length rate %s', (threshold, lengthRate) => {
    const { likelihoods } = trainPhraseHmm({ corpus: alignCorpus(bitext, links, threshold), rounds: 8, lengthRate }, ignoreProgress);
    expect(likelihoods.every(Number.isFinite)).toBe(true);
    likelihoods.slice(1).forEach((likelihood, round) => expect(likelihood).toBeGreaterThanOrEqual(likelihoods[round] - 1e-9));
    expect(likelihoods[7]).toBeGreaterThan(likelihoods[0]);
  });

  it('gives the expected counts worked out for two pairs', () => {
    // Extraction gives p(a|X) = p(c|X) = 1/2 and p(b|Y) = p(a b|X Y) = 1. The first pair has two first segments, so it
    // is whole with mass 1/2 and split with mass 1/2 · 1/2: posteriors 2/3 and 1/3, and p = 3/4 over min(2, 2). The second has p = 1/2.
    const text = linkedText(['a b|X Y', 'c|X']);
    const data = trainPhraseHmm({ corpus: alignCorpus(text.bitext, text.links, 7), rounds: 1 }, ignoreProgress);
    const trie = new PackedTrie(data.table);
    const count = (source: string[], target: string[]) => data.counts[trie.child(
      descend(trie, ROOT, source.map((word) => text.vocabularies.source.id(word))),
      pairSymbol(descend(trie, trie.child(ROOT, TARGETS), target.map((word) => text.vocabularies.target.id(word)))))];
    expect(count(['a', 'b'], ['X', 'Y'])).toBeCloseTo(2 / 3);
    expect(count(['a'], ['X'])).toBeCloseTo(1 / 3);
    expect(data.likelihoods[0]).toBeCloseTo(Math.log(3 / 16));
  });

  it('takes shorter segments under the length model', () => {
    const text = linkedText(['a b c d|W X Y Z', 'b c d a|X Y Z W', 'd c b a|Z Y X W']);
    const corpus = alignCorpus(text.bitext, text.links, 7);
    const segmentCount = (lengthRate?: number) => sum(segmentPosteriors(
      trainPhraseHmm({ corpus, rounds: 5, lengthRate }, ignoreProgress), sentenceAt(corpus.source, 0), sentenceAt(corpus.target, 0), rowAt(text.links, 0),
    ).map(({ probability }) => probability));
    expect(segmentCount(0.1)).toBeGreaterThan(segmentCount() + 1);
  });

  it('translates with a pair over the threshold that a training sentence needed', async () => {
    const { translate } = await trainOn(phraseHmmSystem, ['a b c d|Z Y X W|0-2 1-1 2-0 3-3'], { maxPhraseLength: 1, distortionLimit: 0 });
    expect(translate('a b c d')).toMatchObject({ text: 'Z Y X W', links: '0-2 1-1 2-0 3-3', phrases: [{ sourceEnd: 3 }, { sourceEnd: 4 }] });
  });

  it('gives posteriors that sum to one over each word, for trained pairs and new ones', () => {
    const data = trainPhraseHmm({ corpus: alignCorpus(bitext, links, 3), rounds: 3 }, ignoreProgress);
    const pairs = Array.from({ length: 80 }, (_, pair) => [rowAt(bitext.source.sentences, pair), rowAt(bitext.target.sentences, pair), rowAt(links, pair)]);
    pairs.push([Int32Array.of(3, 99, 0), Int32Array.of(98, 4), parseLinks('1-0 2-1')!], [Int32Array.of(0), Int32Array.of(0, 0), Int32Array.of()]);
    for (const [source, target, pairLinks] of pairs) {
      const segments = segmentPosteriors(data, source, target, pairLinks);
      source.forEach((_, at) => expect(sum(segments.filter((s) => s.sourceStart <= at && at < s.sourceEnd).map((s) => s.probability))).toBeCloseTo(1));
      target.forEach((_, at) => expect(sum(segments.filter((s) => s.targetStart <= at && at < s.targetEnd).map((s) => s.probability))).toBeCloseTo(1));
    }
    expect(segmentPosteriors(data, Int32Array.of(), Int32Array.of(3), Int32Array.of())).toEqual([]);
  });
});
