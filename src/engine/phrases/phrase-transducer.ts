import { PairIndex } from '../core/pair-index';
import { UNKNOWN_LABEL } from '../lm/ngram-transducer';
import { Options } from '../search/options';
import { Scorer } from '../search/scorer';
import { addChain } from '../transducers/chain';
import { EPSILON, type Fst, FstBuilder } from '../transducers/fst';
import { trim } from '../transducers/operations';
import { CorpusTable } from './corpus-table';
import { eachPhrase } from './occurrences';
import type { Layer } from './phrase-counter';

/**
 * The phrase table as a transducer that translates in source order. From state 0, a trie reads a source phrase, and a
 * path back writes each translation at minus its weighted score. UNKNOWN_LABEL is copied.
 */
export function phraseTransducer(layers: readonly Layer[], weightOf: (feature: string) => number): Fst {
  const table = new CorpusTable(layers);
  const scorer = new Scorer(table, []);
  const options = new Options(scorer.optionValueCount, () => false);
  const weights = Float64Array.from(scorer.features, ({ name }) => weightOf(name));
  const builder = new FstBuilder();
  builder.setFinal(0);
  const copyCost = -weightOf('unknown') - weightOf('words') - weightOf('phrases');
  builder.addArc(0, 0, UNKNOWN_LABEL, UNKNOWN_LABEL, copyCost);
  const trie = new PairIndex();
  const states: number[] = [];

  // Shorter phrases come first, so only the last word can be new.
  const addPhrase = (words: Int32Array): void => {
    const before = words.subarray(0, -1).reduce((state, word) => states[trie.find(state, word)], 0);
    if (trie.add(before, words[words.length - 1]) < states.length) return;
    const state = states[states.push(builder.addState()) - 1];
    builder.addArc(before, state, words[words.length - 1], EPSILON);
    options.reset({ forms: [], words, copiedIds: words, protection: new Uint8Array(words.length) });
    table.addSpan(options, 0, words.length);
    scorer.start(options, weights);
    for (let option = 0; option < options.count; option++) addChain(builder, state, 0, [], options.wordsOf(option), -scorer.optionScore(option));
    if (options.count === 0 && words.length === 1) addChain(builder, state, 0, [], [UNKNOWN_LABEL], copyCost);
  };
  for (const { index: { corpus: { source, maxPhraseLength } } } of layers) {
    for (let length = 1; length <= maxPhraseLength; length++) {
      eachPhrase(source, length, 1, (low) => addPhrase(source.tokens.subarray(source.suffixes[low], source.suffixes[low] + length)));
    }
  }
  return trim(builder.build());
}
