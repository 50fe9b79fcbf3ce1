import { exampleOf, type Hit, inReadingOrder, pairHits, textHits } from '../../../project/inspect/concordance';
import { PhraseSearch } from '../../../project/inspect/phrase-search';
import { prepareToSearch } from '../../../project/inspect/words';
import { requireCorpus } from '../../../project/store/model-data';
import type { Translator } from '../../../project/translation/translator';
import { getConcordance, searchPhrases, setPhraseRule, type ConcordanceRow } from '../../../protocol/phrases';
import type { Side } from '../../../protocol/units';
import type { ServerContext } from '../../context';
import { placeOf } from './places';

/** The phrase table and the concordance. */
export function phrases(context: ServerContext): void {
  const { pairs } = context;
  const lastSearch = lastResult<PhraseSearch>();
  const lastHits = lastResult<Hit[]>();

  context.handle(searchPhrases, async ({ pair, offset, limit, sort, ...query }) => {
    const translator = await pairs.get(pair).translator();
    requireCorpus(translator.data, 'the Phrase Table panel');
    const search = lastSearch(translator, [query, query.onlyRules && translator.phraseRules.revision], () => new PhraseSearch(translator, query));
    // The panel opens with an empty query, which leaves time before the first keystroke.
    if (!query.source && !query.target) setImmediate(prepareToSearch, translator);
    return { total: search.total, partial: search.partial, rows: search.page(offset, limit, sort) };
  });

  context.handle(setPhraseRule, async ({ pair, source, target, rule }) => {
    await pairs.get(pair).update(({ phraseRules }) => phraseRules.set(source, target, rule));
    return null;
  });

  context.handle(getConcordance, async ({ pair: id, of, offset, limit }) => {
    const pair = pairs.get(id);
    const translator = await pair.translator();
    requireCorpus(translator.data, 'the concordance');
    const { corpus } = translator;
    const hits = lastHits(translator, of, () =>
      inReadingOrder(corpus, 'text' in of ? textHits(translator, of.text, of.side) : pairHits(corpus, of.source, of.target)));
    const rows = hits.slice(offset, offset + limit).map((hit): ConcordanceRow => {
      const example = exampleOf(corpus, hit);
      const sideOf = (side: Side): ConcordanceRow[Side] =>
        ({ text: example.pair[side], marks: example.marks[side], place: placeOf(pair, example.pair, side) });
      return { source: sideOf('source'), target: sideOf('target') };
    });
    return { total: hits.length, rows };
  });
}

/** Keeps one result for its further pages, while the corpus stays the same. */
function lastResult<Result>(): (translator: Translator, query: unknown, find: () => Result) => Result {
  const results = new WeakMap<object, { key: string; result: Result }>();
  return ({ corpus: { resources } }, query, find) => {
    const key = JSON.stringify(query);
    const last = results.get(resources);
    const result = last?.key === key ? last.result : find();
    results.set(resources, { key, result });
    return result;
  };
}
