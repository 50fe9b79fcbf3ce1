import { SENTENCE_END } from '../../src/engine/corpus/vocabulary';
import type { LanguageModel } from '../../src/engine/lm/language-model';

/** The log probability of a whole sentence, its end included. */
export function scoreSentence(model: LanguageModel, words: Iterable<number>): number {
  let state = model.start;
  let total = 0;
  for (const word of words) {
    total += model.score(state, word);
    state = model.next;
  }
  return total + model.score(state, SENTENCE_END);
}
