import { describe, expect, it } from 'vitest';
import { link } from '../../../src/engine/corpus/links';
import { packStrings } from '../../../src/engine/corpus/strings';
import { FIRST_WORD } from '../../../src/engine/corpus/vocabulary';
import { yieldedPairs } from '../../../src/engine/phrases/boxes';
import { exampleOf, pairHits, textHits } from '../../../src/project/inspect/concordance';
import { linkText, saveLinks } from '../../../src/project/inspect/linked-text';
import { type PhraseQuery, PhraseSearch } from '../../../src/project/inspect/phrase-search';
import { foldedWords } from '../../../src/project/inspect/words';
import { Translator } from '../../../src/project/translation/translator';
import { COMMANDS, modelOf } from '../../support/loop-model';

const options = { extras: [] };
const search = (translator: Translator, query: Partial<PhraseQuery>) => new PhraseSearch(translator, { source: '', target: '', ...query });
const rows = (translator: Translator, query: Partial<PhraseQuery>) => search(translator, query).page(0, Infinity);

/** Every pair that each sentence yields, listed the slow way. */
function listAll({ corpus }: Translator) {
  return Array.from({ length: corpus.trainedCount }, (_, id) => corpus.linked(id)).flatMap(({ sourceIds, targetIds, links }) =>
    yieldedPairs(links, sourceIds.length, targetIds.length, 7).map((box) => ({
      source: Array.from(sourceIds.subarray(box.sourceStart, box.sourceEnd), (id) => corpus.source.vocabulary.word(id)).join(' '),
      target: Array.from(targetIds.subarray(box.targetStart, box.targetEnd), (id) => corpus.target.vocabulary.word(id)).join(' '),
    })));
}

describe('phrase search', () => {
  it.each([['source', 'T'], ['source', 'the e'], ['target', 'l'], ['target', 'die neue']] as const)(
    'gives the counts and probabilities of a full listing, for the %s "%s"', async (side, text) => {
      const translator = await modelOf([...COMMANDS, ['Open the list.', 'Öffne bitte das Verzeichnis.']], { options });
      const all = listAll(translator);
      const found = rows(translator, { [side]: text });
      const wanted = new Set(all.filter((pair) => pair[side].toLowerCase().startsWith(text.toLowerCase())).map((pair) => JSON.stringify(pair)));
      expect(search(translator, { [side]: text }).partial).toBe(false);
      expect(found.length).toBe(wanted.size);
      for (const row of found) {
        const [source, target] = [row.sourceForms.join(' '), row.targetForms.join(' ')];
        const count = all.filter((pair) => pair.source === source && pair.target === target).length;
        expect([row.count, row.direct, row.inverse]).toEqual([
          count, count / all.filter((pair) => pair.source === source).length, count / all.filter((pair) => pair.target === target).length,
        ]);
        expect([...pairHits(translator.corpus, row.sourceForms, row.targetForms)].length).toBe(count);
      }
    });

  it('puts the phrase itself first, narrows by the other side, and sorts', async () => {
    const translator = await modelOf(COMMANDS, { options });
    expect(rows(translator, { source: 'the' })[0]).toMatchObject({ source: 'the', target: 'die' });
    expect(rows(translator, { source: 'the', whole: true }).every(({ source }) => source === 'the')).toBe(true);
    expect(rows(translator, { source: 'the old', target: 'kar' }).map(({ target }) => target)).toEqual(['die alte Karte', 'die alte Karte.']);
    const counts = search(translator, { source: 'the' }).page(0, 500, { by: 'count', descending: false }).map(({ count }) => count);
    expect(counts).toEqual(counts.toSorted((a, b) => a - b));
    expect(rows(translator, { sentence: 'Print the unheard file' }).map(({ target }) => target)).toContain('Datei');
    expect([...rows(translator, { source: 'zzz' }), ...rows(translator, { source: '<b>' }), ...rows(translator, {})]).toEqual([]);
  });

  it('lists a rule whose pair the corpus lacks', async () => {
    const translator = await modelOf(COMMANDS, { options });
    await translator.phraseRules.set(['file'], ['Akte'], 'pin');
    await translator.phraseRules.set(['list'], ['Liste'], 'ban');
    expect(rows(translator, { onlyRules: true })).toMatchObject([{ target: 'Akte', count: 0, rule: 'pin' }, { target: 'Liste', direct: 1, rule: 'ban' }]);
  });

  it('follows a corrected link at once, and after retraining', async () => {
    const translator = await modelOf(COMMANDS, { options });
    const text = linkText(translator, 'Open the <g1>file</g1> now.', 'Öffne die <g1>Datei</g1> jetzt.');
    await saveLinks(translator, text, Int32Array.of(link(0, 0), link(1, 1), link(2, 3), link(3, 2), link(4, 4)));
    const crossed = { source: 'file', target: 'jetzt', whole: true };
    expect(rows(translator, crossed)).toMatchObject([{ count: 1 }]);
    expect(translator.confirmed.all).toEqual([]);
    expect(rows(await modelOf(COMMANDS.toReversed(), { folder: translator.folder, options }), crossed)).toMatchObject([{ count: 1 }]);
  });

  it('learns a new pair with its corrected links, and forgets it when they are reverted', async () => {
    const translator = await modelOf(COMMANDS, { options });
    const text = () => linkText(translator, 'Open the gate', 'Öffne das Tor');
    await saveLinks(translator, text(), Int32Array.of(link(0, 0), link(1, 2), link(2, 1)));
    expect(rows(await Translator.open(translator.folder), { source: 'gate', whole: true })).toMatchObject([{ target: 'das' }]);
    await saveLinks(translator, text(), undefined);
    expect(rows(translator, { source: 'gate' })).toEqual([]);
  });
});

describe('the folded words', () => {
  it.each([
    [[], []],
    [['İki', 'ΟΔΟΣ', '😀', '\ufeffA'], ['iki', 'οδοσ', '😀', '\ufeffa']],
    [['Two\nLines', 'End'], ['two\nlines', 'end']],
  ])('keep the ids of %j, and of a word learned later', async (words, expected) => {
    const { folder, data } = await modelOf([], { options });
    const translator = await Translator.over(folder, { ...data, source: { ...data.source, words: packStrings(words) } }, new Date(), {});
    foldedWords(translator, 'source');
    translator.corpus.source.vocabulary.add('NEW');
    expect(foldedWords(translator, 'source').slice(FIRST_WORD)).toEqual([...expected, 'new']);
  });
});

describe('the concordance', () => {
  it('finds text in any case and on either side, and marks the aligned words', async () => {
    const translator = await modelOf(COMMANDS, { options });
    const hits = textHits(translator, 'ALTE karte');
    expect(hits.length).toBe(5);
    const { pair, marks } = exampleOf(translator.corpus, hits[0]);
    expect(marks.source.map(({ start, end }) => pair.source.slice(start, end))).toEqual(['old card']);
    expect([...textHits(translator, 'alte Karte', 'source'), ...textHits(translator, ' ')]).toEqual([]);
  });
});
