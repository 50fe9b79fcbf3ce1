// What the phrase table's panel waits for: a new search, its sorting, and its first page.
import { exampleOf, inReadingOrder, pairHits } from '../../../src/project/inspect/concordance';
import { type PhraseOrder, type PhraseQuery, PhraseSearch } from '../../../src/project/inspect/phrase-search';
import { Translator } from '../../../src/project/translation/translator';
import { percentile, type Section, timed } from '../report';
import { setLines, setModel } from '../sets';

const ORDERS: (PhraseOrder | undefined)[] = [
  undefined,
  ...(['source', 'target', 'count', 'direct', 'inverse', 'directLexical', 'inverseLexical'] as const).map((by) => ({ by, descending: true })),
];
const FREQUENT = { source: ['.', 'a', 'a man', 'in', 'in a', 'the', 'on', 'is'], target: ['.', ',', 'ein', 'ein mann', 'einem', 'in', 'eine', 'und'] };
const PAGE = 100;

function queryKinds(): Record<string, Partial<PhraseQuery>[]> {
  const lines = { source: setLines('multi30k', 'test.en'), target: setLines('multi30k', 'test.de') };
  const onBothSides = (texts: (side: 'source' | 'target') => string[]) =>
    (['source', 'target'] as const).flatMap((side) => texts(side).map((text) => ({ [side]: text })));
  return {
    'each keystroke of a phrase': onBothSides((side) => lines[side].slice(0, 10).flatMap((line, at) => {
      const phrase = line.split(' ').slice(at % 4, (at % 4) + 3).join(' ');
      return Array.from(phrase, (_, length) => phrase.slice(0, length + 1));
    })),
    'one letter': onBothSides(() => [...'abcdefghijklmnopqrstuvwxyz']),
    'the most frequent phrases': onBothSides((side) => FREQUENT[side]),
    'the phrases of a sentence': lines.source.slice(0, 50).map((sentence) => ({ sentence })),
  };
}

export const section: Section = {
  name: 'panels',
  needsData: true,
  async run(report, scratch) {
    const translator = await Translator.open(await setModel('multi30k', scratch, { tune: false, extras: [] }));
    const search = (query: Partial<PhraseQuery>, order?: PhraseOrder) =>
      new PhraseSearch(translator, { source: '', target: '', ...query }).page(0, PAGE, order);
    report.figure('multi30k: the first search after opening', (await timed(() => search({ source: 'dog' })))[1], 'ms', { atMost: 50 });
    for (const [kind, queries] of Object.entries(queryKinds())) {
      const times: number[] = [];
      for (const query of queries) for (const order of ORDERS) times.push((await timed(() => search(query, order)))[1]);
      report.figure(`multi30k: search for ${kind}, in every order, median`, percentile(times, 0.5), 'ms');
      report.figure(`multi30k: search for ${kind}, in every order, 95th percentile`, percentile(times, 0.95), 'ms', { atMost: 50 });
      report.figure(`multi30k: search for ${kind}, in every order, slowest`, Math.max(...times), 'ms');
    }
    const { corpus } = translator;
    const [, time] = await timed(() => inReadingOrder(corpus, pairHits(corpus, ['a'], ['ein'])).slice(0, PAGE).map((hit) => exampleOf(corpus, hit)));
    report.figure('multi30k: the concordance of "a" and "ein"', time, 'ms');
  },
};
