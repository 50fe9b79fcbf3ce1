import { SENTENCE_END, SENTENCE_START, UNKNOWN } from '../corpus/vocabulary';
import { EPSILON, type Fst, FstBuilder } from '../transducers/fst';
import { NO_CONTEXT } from './language-model';
import type { NgramData } from './ngram-model';

/** UNKNOWN would be epsilon. No arc reads the start of a sentence, so its id is free. */
export const UNKNOWN_LABEL = SENTENCE_START;

export interface NgramTransducerOptions {
  /** A failure label gives exact scores. Epsilon, the default, also lets a path back off when it need not. */
  readonly backoffLabel?: number;
  /** Ends a sentence by an arc that reads SENTENCE_END, not by a final weight. */
  readonly readsEnd?: boolean;
}

/** A back-off model as an acceptor of word ids, with a state for each context (Allauzen, Mohri and Roark 2003). */
export function ngramTransducer(model: NgramData, { backoffLabel = EPSILON, readsEnd }: NgramTransducerOptions = {}): Fst {
  const { orderStarts, childStarts, words, suffixes, logProbabilities, backoffs } = model;
  const builder = new FstBuilder();
  const root = builder.addState();
  // By node. A context that nothing follows shares the state of its suffix.
  const states = new Int32Array(words.length);
  const isContext = (node: number): boolean => node < backoffs.length && childStarts[node + 1] > childStarts[node];
  for (let node = 1; node < states.length; node++) states[node] = isContext(node) ? builder.addState() : states[suffixes[node]];
  const end = readsEnd ? builder.addState() : root;
  if (readsEnd) builder.setFinal(end);

  const addArcs = (state: number, firstNode: number, endNode: number): void => {
    for (let node = firstNode; node < endNode; node++) {
      const [word, cost] = [words[node], -logProbabilities[node]];
      const label = word === UNKNOWN ? UNKNOWN_LABEL : word;
      if (word === SENTENCE_END && !readsEnd) builder.setFinal(state, cost);
      else if (word !== SENTENCE_START) builder.addArc(state, word === SENTENCE_END ? end : states[node], label, label, cost);
    }
  };
  addArcs(root, 0, orderStarts[1]);
  for (let context = NO_CONTEXT + 1; context < backoffs.length; context++) {
    if (!isContext(context)) continue;
    builder.addArc(states[context], states[suffixes[context]], backoffLabel, backoffLabel, -backoffs[context]);
    addArcs(states[context], childStarts[context], childStarts[context + 1]);
  }
  return builder.build(states[SENTENCE_START]);
}
