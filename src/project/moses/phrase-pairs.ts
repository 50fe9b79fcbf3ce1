// Lists every pair that a phrase table offers the search, in the order of `LC_ALL=C sort`, which Moses's binarisers need.
import type { Progress } from '../../engine/core/tasks';
import { FIRST_WORD } from '../../engine/corpus/vocabulary';
import { Occurrences } from '../../engine/phrases/occurrences';
import type { Layer } from '../../engine/phrases/phrase-counter';
import type { PhraseTable } from '../../engine/search/features';
import { Options, ORIENTATION_FIELDS } from '../../engine/search/options';
import { ListedTable } from '../../engine/systems/listed/table';
import { PIPES } from '../../formats/pipes';
import type { LiveCorpus } from '../model/live-corpus';
import type { Spelling } from './spelling';

export interface WrittenPair {
  /** Escaped. */
  readonly source: string;
  readonly target: string;
  /** Those of the table's features. */
  readonly values: readonly number[];
  readonly orientations: readonly number[];
  readonly links: Int32Array;
}

/** Stands among a phrase's next words for the phrase itself, whose lines go on with a separator. */
const PHRASE_END = -1;

export function* eachPhrasePair(
  searched: PhraseTable,
  corpus: LiveCorpus,
  spell: Record<'source' | 'target', Spelling>,
  progress: Progress,
): Generator<WrittenPair> {
  const listed = searched instanceof ListedTable ? new ListedTable(searched.pairs, Infinity) : undefined;
  const table = listed ?? searched;
  const options = new Options(table.features.length + 1, () => false, table.defaultOrientations);

  function* pairsOf(words: Int32Array): Generator<WrittenPair> {
    const forms = Array.from(words, (word) => corpus.source.vocabulary.word(word));
    options.reset({ forms, words, copiedIds: new Int32Array(words.length), protection: new Uint8Array(words.length) });
    table.addSpan?.(options, 0, words.length);
    const phrase = Array.from(words, spell.source).join(' ');
    const pairs = Array.from({ length: options.count }, (_, option) => option)
      .filter((option) => !options.isExcluded(option) && options.wordsOf(option).every((word) => word >= FIRST_WORD))
      .map((option) => readOption(options, option, phrase, spell.target));
    yield* sortedAsBytes(pairs, (pair) => `${pair.target} ${PIPES}`);
  }

  function* pairsFrom(words: Int32Array): Generator<WrittenPair> {
    const next = listed?.wordsAfter(words) ?? corpusWordsAfter(corpus.resources.layers, words);
    if (words.length > 0) next.push(PHRASE_END);
    const sorted = sortedAsBytes(next, (word) => `${word === PHRASE_END ? PIPES : spell.source(word)} `);
    for (const [rank, word] of sorted.entries()) {
      if (words.length === 0) progress(rank / sorted.length);
      yield* word === PHRASE_END ? pairsOf(words) : pairsFrom(Int32Array.of(...words, word));
    }
  }
  yield* pairsFrom(new Int32Array(0));
}

function readOption(options: Options, option: number, source: string, spell: Spelling): WrittenPair {
  const { valueCount, values, orientations, links, linkStarts } = options;
  return {
    source,
    target: Array.from(options.wordsOf(option), spell).join(' '),
    values: [...values.subarray(option * valueCount, (option + 1) * valueCount - 1)],
    orientations: [...orientations.subarray(option * ORIENTATION_FIELDS, (option + 1) * ORIENTATION_FIELDS)],
    links: links.items.slice(linkStarts.items[option], linkStarts.items[option + 1]),
  };
}

function corpusWordsAfter(layers: readonly Layer[], phrase: Int32Array): number[] {
  const words = new Set<number>();
  for (const { index: { corpus: { source, maxPhraseLength } } } of layers) {
    const found = new Occurrences(source);
    if (phrase.length >= maxPhraseLength || !found.find(phrase)) continue;
    for (let rank = found.low; rank < found.high; rank++) words.add(source.tokens[source.suffixes[rank] + phrase.length]);
  }
  return [...words].filter((word) => word >= FIRST_WORD);
}

function sortedAsBytes<T>(items: T[], keyOf: (item: T) => string): T[] {
  if (items.length < 2) return items;
  return items.map((item) => ({ item, key: Buffer.from(keyOf(item)) })).sort((a, b) => a.key.compare(b.key)).map(({ item }) => item);
}
