import { rowAt } from '../../corpus/rows';
import { FIRST_WORD, SENTENCE_END } from '../../corpus/vocabulary';
import { UNKNOWN_LABEL } from '../../lm/ngram-transducer';
import { addChain } from '../../transducers/chain';
import { EPSILON, type Fst, FstBuilder } from '../../transducers/fst';
import { stateCount } from '../../transducers/graph';
import { trim } from '../../transducers/operations';
import type { GiatiData } from './model';
import { eachPairAt } from './pairs';
import { COPIED, DIRECT, featureValue, INVERSE, isDead, PAIR_MODEL, weightedNgrams, WORDS } from './weights';

/**
 * The model as one transducer from source words to target words, with one weight an arc. The arcs of dead pairs are
 * dropped, with the states that only they led to. A word that would be copied is written as UNKNOWN_LABEL, which
 * also stands for the source words from `vocabularySize` on.
 */
export function foldGiati(data: GiatiData, weights: ArrayLike<number>, vocabularySize: number): Fst {
  const { pairs, direct, inverse } = data;
  const ngrams = weightedNgrams(data, weights[PAIR_MODEL]);
  const copyScore = weights[WORDS] + weights[COPIED];
  const builder = new FstBuilder();
  builder.setFinal(stateCount(ngrams) - 1, Infinity);
  for (let state = 0; state < stateCount(ngrams); state++) {
    for (let arc = ngrams.starts[state]; arc < ngrams.starts[state + 1]; arc++) {
      const [label, target, cost] = [ngrams.inputs[arc], ngrams.targets[arc], ngrams.weights[arc]];
      const pair = label - FIRST_WORD;
      if (label === SENTENCE_END) builder.setFinal(state, cost);
      else if (label === EPSILON) builder.addArc(state, target, EPSILON, EPSILON, cost);
      else if (label === UNKNOWN_LABEL) {
        for (const word of copiedWords(data, weights, vocabularySize)) builder.addArc(state, target, word, UNKNOWN_LABEL, cost - copyScore);
      } else if (!isDead(data, pair, weights)) {
        const words = rowAt(pairs.targets, pair);
        const score = weights[DIRECT] * featureValue(direct[pair]) + weights[INVERSE] * featureValue(inverse[pair]);
        addChain(builder, state, target, rowAt(pairs.sources, pair), words, cost - score - weights[WORDS] * words.length);
      }
    }
  }
  return trim(builder.build(ngrams.start));
}

/** Those with no pair of their own. */
function* copiedWords(data: GiatiData, weights: ArrayLike<number>, vocabularySize: number): Generator<number> {
  yield UNKNOWN_LABEL;
  for (let word = FIRST_WORD; word < vocabularySize; word++) {
    let isTranslated = false;
    eachPairAt(data.pairs, Int32Array.of(word), 0, (pair) => (isTranslated ||= !isDead(data, pair, weights)));
    if (!isTranslated) yield word;
  }
}
