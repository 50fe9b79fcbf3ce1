import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import type { Bitext } from '../../../src/engine/corpus/bitext';
import { parseLinks } from '../../../src/engine/corpus/links';
import { packRows, type Rows } from '../../../src/engine/corpus/rows';
import { Vocabulary } from '../../../src/engine/corpus/vocabulary';
import { eachPhrase } from '../../../src/engine/phrases/occurrences';
import { PhraseCounter } from '../../../src/engine/phrases/phrase-counter';
import { indexPhrases } from '../../../src/engine/phrases/phrase-index';
import { AFTER, BEFORE, COUNT } from '../../../src/engine/phrases/tally';
import { bitextOf } from '../../support/bitext';
import { dataLines, dataPath, describeWithData } from '../../support/data';
import { randomCorpus } from '../../support/random-corpus';

/** Every pair that the index yields, by "source ||| target". */
function tableOf(bitext: Bitext, links: Rows, maxPhraseLength: number, complete: boolean) {
  const index = indexPhrases({ bitext, links, maxPhraseLength });
  const counter = new PhraseCounter([{ index, sign: 1 }]);
  const [source, target] = [Vocabulary.unpack(bitext.source.words), Vocabulary.unpack(bitext.target.words)];
  const spell = (words: Int32Array, vocabulary: Vocabulary) => Array.from(words, (word) => vocabulary.word(word)).join(' ');
  const table = new Map<string, { counts: number[]; turns: number[]; lexical: number[] }>();
  const side = index.corpus.source;
  for (let length = 1; length <= maxPhraseLength; length++) {
    eachPhrase(side, length, 1, (low) => {
      const words = side.tokens.subarray(side.suffixes[low], side.suffixes[low] + length);
      counter.find(words);
      const tally = counter.count(complete);
      for (let entry = 0; entry < tally.size; entry++) {
        table.set(`${spell(words, source)} ||| ${spell(counter.targetWords(entry), target)}`, {
          counts: [counter.targetTotal(entry), tally.total, tally.get(entry, COUNT)],
          turns: [BEFORE, AFTER].flatMap((field) => [0, 1, 2].map((turn) => counter.orientationProbability(entry, field, turn))),
          lexical: [counter.inverseLexical(entry), counter.directLexical(entry)].map(Math.exp),
        });
      }
    });
  }
  return table;
}

/** Tries every two spans against the two conditions of consistency. */
function bruteForce(rows: ReturnType<typeof randomCorpus>['rows'], longest: number) {
  const found: { source: string; target: string; before: number; after: number }[] = [];
  const spans = (length: number) => Array.from({ length }, (_, start) => Array.from({ length: Math.min(longest, length - start) }, (_, i) => [start, start + i + 1])).flat();
  for (const { source, target, links } of rows) {
    const linked = (i: number, j: number) => [...links, [-1, -1], [source.length, target.length]].some(([a, b]) => a === i && b === j);
    const turn = (inOrder: boolean, swapped: boolean) => (inOrder === swapped ? 2 : inOrder ? 0 : 1);
    for (const [s0, s1] of spans(source.length)) {
      for (const [t0, t1] of spans(target.length)) {
        const inside = links.map(([i, j]) => [i >= s0 && i < s1, j >= t0 && j < t1]);
        if (!inside.some(([a, b]) => a && b) || inside.some(([a, b]) => a !== b)) continue;
        const [before, after] = [turn(linked(s0 - 1, t0 - 1), linked(s1, t0 - 1)), turn(linked(s1, t1), linked(s0 - 1, t1))];
        found.push({ source: source.slice(s0, s1).join(' '), target: target.slice(t0, t1).join(' '), before, after });
      }
    }
  }
  return new Map(found.map(({ source, target }) => {
    const same = found.filter((other) => other.source === source && other.target === target);
    const counts = [found.filter((other) => other.target === target).length, found.filter((other) => other.source === source).length, same.length];
    const turns = (['before', 'after'] as const).flatMap((side) => [0, 1, 2].map((turn) => (same.filter((one) => one[side] === turn).length + 0.5) / (same.length + 1.5)));
    return [`${source} ||| ${target}`, { counts, turns }];
  }));
}

describe('phrase extraction', () => {
  it.each([[1, 3], [2, 4], [3, 7], [4, 1]])('equals brute force on random corpus %i with phrases to %i words', (seed, longest) => {
    const { rows, bitext, links } = randomCorpus(seed, 40);
    const expected = bruteForce(rows, longest);
    const table = tableOf(bitext, links, longest, true);
    expect(expected.size).toBeGreaterThan(10);
    expect(new Map([...table].map(([pair, { counts, turns }]) => [pair, { counts, turns }]))).toEqual(expected);
  });

  it('stores for frequent phrases what it would extract on demand', () => {
    const { bitext, links } = randomCorpus(5, 300, 3);
    const [stored, complete] = [tableOf(bitext, links, 4, false), tableOf(bitext, links, 4, true)];
    expect(stored.size).toBeLessThan(complete.size);
    for (const [pair, scores] of stored) expect(scores).toEqual(complete.get(pair));
  });

  it('gives the lexical weights worked out by hand', () => {
    // Links: a-X twice, a-Y once, b-Y once; Z is the only unlinked target word.
    // Direct: w(X|a) * mean(w(Y|a), w(Y|b)) * w(Z|empty) = 2/3 * (1/3 + 1)/2 * 1. Inverse: mean(1, 1/2) * 1/2.
    const links = packRows([parseLinks('0-0 0-1 1-1')!, parseLinks('0-0')!]);
    const { lexical } = tableOf(bitextOf(['a b', 'a'], ['X Y Z', 'X']), links, 3, true).get('a b ||| X Y Z')!;
    expect(lexical[0]).toBeCloseTo(0.375, 6);
    expect(lexical[1]).toBeCloseTo(4 / 9, 6);
  });
});

describeWithData('phrase extraction beside Moses', () => {
  it('gives its pairs, counts and orientations from the same links on eutrans', () => {
    const rowsOf = (name: string) => gunzipSync(readFileSync(dataPath('reference/moses-eutrans', name))).toString().trimEnd()
      .replaceAll('&apos;', "'").replaceAll('&quot;', '"').split('\n').map((line) => line.split(' ||| '));
    const numbers = (text: string) => text.split(' ').map(parseFloat);
    const links = packRows(dataLines('reference/moses-eutrans/train.links').map((line) => parseLinks(line)!));
    const table = tableOf(bitextOf(dataLines('data/eutrans/train.es'), dataLines('data/eutrans/train.en')), links, 7, true);
    const phrases = rowsOf('phrase-table.gz');
    const ours = ([source, target]: string[]) => table.get(`${source} ||| ${target}`)!;
    const near = (a: number[], b: number[], share: number) => a.every((value, i) => Math.abs(value / b[i] - 1) < share);
    expect(table.size).toBe(phrases.length);
    expect(phrases.filter((row) => ours(row).counts.join() !== numbers(row[4]).slice(0, 3).join())).toEqual([]);
    expect(rowsOf('reordering-table.gz').filter((row) => !near(ours(row).turns, numbers(row[2]), 1e-4))).toEqual([]);
    // The rest are pairs with no clear commonest inner alignment.
    const agreeing = phrases.filter((row) => near(ours(row).lexical, [numbers(row[2])[1], numbers(row[2])[3]], 0.01));
    expect(agreeing.length / phrases.length).toBeGreaterThan(0.98);
  });
});
