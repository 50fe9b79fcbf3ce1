import { expect, it } from 'vitest';
import { clusterWords } from '../../../src/engine/classes/cluster';
import { Random } from '../../../src/engine/core/random';
import type { Side } from '../../../src/engine/corpus/bitext';
import { eachRow } from '../../../src/engine/corpus/rows';
import { FIRST_WORD, UNKNOWN, Vocabulary } from '../../../src/engine/corpus/vocabulary';
import { sideOf } from '../../support/bitext';

/** The log-likelihood of the text under p(class | previous class) p(word | class), counted from scratch. */
function logLikelihood(side: Side, classes: Int32Array) {
  const events = [...eachRow(side.sentences)].flatMap((row) =>
    [...row, -1].map((word, i) => ({ word, own: classes[word] ?? -1, previous: classes[row[i - 1]] ?? -1 })));
  return events.reduce((sum, { word, own, previous }) => {
    const afterPrevious = events.filter((event) => event.previous === previous);
    const inClass = events.filter((event) => event.own === own);
    const transition = afterPrevious.filter((event) => event.own === own).length / afterPrevious.length;
    return sum + Math.log((transition * inClass.filter((event) => event.word === word).length) / inClass.length);
  }, 0);
}

it('keeps the parts of speech of a small grammar apart', () => {
  const parts = [['a', 'the'], ['kettle', 'lamp', 'door'], ['hums', 'glows', 'creaks']];
  const lines = parts[0].flatMap((a) => parts[1].flatMap((b) => parts[2].map((c) => `${a} ${b} ${c}`)));
  const vocabulary = new Vocabulary();
  const classes = clusterWords(sideOf(lines, vocabulary), 4);
  const found = parts.map((words) => [...new Set(words.map((word) => classes[vocabulary.id(word)]))]);
  expect(new Set(found.flat()).size).toBe(found.flat().length);
});

it.each([1, 2, 3, 4])('leaves no single move that raises the likelihood (seed %i)', (seed) => {
  const random = new Random(seed);
  const lines = Array.from({ length: 12 }, () => Array.from({ length: random.below(7) }, () => `w${random.below(8)}`).join(' '));
  const side = sideOf(lines);
  const classes = clusterWords(side, 3);
  const reached = logLikelihood(side, classes);
  for (let word = FIRST_WORD; word < side.vocabularySize; word++) {
    for (const other of [0, 1, 2]) expect(logLikelihood(side, classes.with(word, other))).toBeLessThan(reached + 1e-5);
  }
});

it('gives unknown words the class of the words seen once', () => {
  const vocabulary = new Vocabulary();
  const classes = clusterWords(sideOf(['dear Ada ,', 'dear Bo ,', 'dear Cy ,'], vocabulary), 3);
  expect(classes[UNKNOWN]).toBe(classes[vocabulary.id('Bo')]);
});

it('accepts an empty text and more classes than words', () => {
  expect([...clusterWords(sideOf([]), 5)]).toEqual([0, 0, 0]);
  expect(new Set(clusterWords(sideOf(['one two']), 50).subarray(FIRST_WORD)).size).toBe(2);
});
