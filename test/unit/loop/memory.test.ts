import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { eachRow } from '../../../src/engine/corpus/rows';
import { editsBetween } from '../../../src/engine/memory/edits';
import { FuzzySearch } from '../../../src/engine/memory/fuzzy-search';
import { editDistance } from '../../../src/engine/metrics/wer';
import { alignCorpus } from '../../../src/engine/phrases/aligned-corpus';
import { COMMANDS, modelOf } from '../../support/loop-model';
import { randomCorpus } from '../../support/random-corpus';

const random = new Random(2);
const randomWords = () => Int32Array.from({ length: 1 + random.below(9) }, () => 3 + random.below(9));

describe('fuzzy search', () => {
  it('finds what brute force finds', () => {
    const { bitext, links } = randomCorpus(1, 300, 8, 9);
    const search = new FuzzySearch(alignCorpus(bitext, links, 3).source);
    const rows = [...eachRow(bitext.source.sentences)];
    const others = Array.from({ length: 20 }, (_, index) => ({ id: 300 + index, sourceIds: randomWords() }));
    for (let round = 0; round < 100; round++) {
      const [query, least] = [round % 10 === 0 ? rows[round] : randomWords(), [0.1, 0.5, 0.75][round % 3]];
      const expected = [...others.toReversed(), ...rows.map((sourceIds, id) => ({ id, sourceIds }))].map(({ id, sourceIds }) => {
        const longer = Math.max(query.length, sourceIds.length);
        return { id, similarity: (longer - editDistance(query, sourceIds)) / longer };
      }).filter(({ similarity }) => similarity >= least).sort((a, b) => b.similarity - a.similarity);
      expect(search.nearest(query, 4, least, others)).toEqual(expected.slice(0, 4));
      expect(search.equalTo(query)).toEqual(expected.filter(({ id, similarity }) => similarity === 1 && id < 300).map(({ id }) => id));
    }
  });

  it('lists edits that turn one sentence into the other at the least cost', () => {
    for (let round = 0; round < 200; round++) {
      const [first, second] = [randomWords(), randomWords()];
      const edited = [...first];
      let cost = 0;
      for (const edit of editsBetween(first, second).reverse()) {
        edited.splice(edit.first.start, edit.first.end - edit.first.start, ...second.subarray(edit.second.start, edit.second.end));
        cost += Math.max(edit.first.end - edit.first.start, edit.second.end - edit.second.start);
      }
      expect([edited, cost]).toEqual([[...second], editDistance(first, second)]);
    }
  });
});

describe('edits between very long texts', () => {
  it('are one stretch', () => {
    const first = Array.from({ length: 5000 }, (_, at) => at);
    expect([editsBetween(first, first), editsBetween(first, first.toSpliced(10, 2, -1))])
      .toEqual([[], [{ first: { start: 10, end: 12 }, second: { start: 10, end: 11 } }]]);
  });
});

describe('the translation memory', () => {
  const odd: [string, string] = ['Print the old list and the new page for 3 users.', 'Für 3 Leute bitte alte Liste samt neuer Seite drucken!'];

  it('gives matches with their percentage, differences and origin', async () => {
    const { memory } = await modelOf([odd, odd, ...COMMANDS]);
    const query = 'Print the old card and the new page for 7 users.';
    const [best, next] = memory.matches(query, { minimum: 30 });
    // One token of twelve differs; the numbers are alike as tokens.
    expect(best).toMatchObject({ source: odd[0], target: odd[1], percent: 91, line: 1, confirmed: false, file: expect.stringMatching(/corpus.txt$/) });
    expect(best.differences.map((at) => [query.slice(at.query.start, at.query.end), odd[0].slice(at.match.start, at.match.end)])).toEqual([['card', 'list'], ['7', '3']]);
    expect(next.source).not.toBe(odd[0]);
    expect([odd[0], odd[0].replace('3', '4')].map((text) => memory.matches(text)[0].percent)).toEqual([100, 99]);
    expect([memory.matches(''), memory.matches('Wholly other words')]).toEqual([[], []]);
  });

  it('lets the commonest exact match win, with spans that cover both texts, unless it is switched off', async () => {
    const source = 'Open the file.';
    const translator = await modelOf([...COMMANDS, [source, 'Datei auf!'], [source, 'Datei auf!']]);
    const { text, match, phrases, features } = translator.translate(source);
    expect([text, match?.percent, features.words]).toEqual(['Datei auf!', 100, 3]);
    expect(phrases.flatMap(({ targetTokens }) => targetTokens)).toEqual(['Datei', 'auf', '!']);
    expect(phrases.flatMap(({ sourceTokens }) => sourceTokens).sort()).toEqual(['.', 'file', 'open', 'the']);
    expect(translator.translate(source, { memory: false }).match).toBeUndefined();
    expect(translator.nbest(source, 3).map((one) => one.text)).toEqual(['Datei auf!', expect.any(String), expect.any(String)]);
  });

  it('passes over a corpus pair that loses a placeholder', async () => {
    const translator = await modelOf([...COMMANDS, ['The new file %s is missing.', 'Die neue Datei fehlt.']]);
    expect(translator.translate('The new file %s is missing.').text).toContain('%s');
  });

  it('repairs a close match by translating only what differs', async () => {
    const translator = await modelOf([odd, ...COMMANDS]);
    expect(translator.translate(odd[0].replace('3', '12')).text).toBe(odd[1].replace('3', '12'));
    await translator.confirmed.confirm([{ source: 'Copy the new page now, or it is gone.', target: 'Kopiere die neue Seite sofort, sonst ist sie weg.' }]);
    expect(translator.translate('Copy the new card now, or it is gone.')).toMatchObject({ text: 'Kopiere die neue Karte sofort, sonst ist sie weg.', match: { percent: 90 } });
  });
});
