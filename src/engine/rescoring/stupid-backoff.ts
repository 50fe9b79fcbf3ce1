// Stupid backoff with no count cut-off (Brants et al. 2007):
//   S(w | h) = f(hw) / f(h) if hw was seen, and otherwise 0.4 S(w | h without its first word)
import { shared } from '../core/memory';
import type { Task } from '../core/tasks';
import { SENTENCE_END, SENTENCE_START } from '../corpus/vocabulary';
import type { KneserNeyInput } from '../lm/kneser-ney';
import { countNgrams } from '../lm/ngram-counts';
import { type NgramData, openNgramModel } from '../lm/ngram-model';
import type { Rescorer } from './rescore';

const LOG_BACKOFF = Math.log(0.4);

/**
 * An n-gram is used only after every longer one has failed, so its own score can hold all the penalties. The start
 * of a sentence stands for a whole history.
 */
export const stupidBackoffTask: Task<KneserNeyInput, NgramData> = {
  name: 'stupid-backoff',
  run({ texts, vocabularySize, order }) {
    const { counts, ...trie } = countNgrams(texts, vocabularySize, order);
    const { orderStarts, childStarts } = trie;
    const logProbabilities = shared(Float32Array, counts.length);
    const total = Math.max(1, counts.subarray(0, vocabularySize).reduce((sum, count) => sum + count) - counts[SENTENCE_START]);
    // An unseen word counts as half an occurrence.
    for (let word = 0; word < vocabularySize; word++) {
      logProbabilities[word] = Math.log((counts[word] || 0.5) / total) + (order - 1) * LOG_BACKOFF;
    }
    // The n-grams of one order that start a sentence are one run of nodes.
    let [firstOpening, endOpening] = [SENTENCE_START, SENTENCE_START + 1];
    for (let length = 1; length < order; length++) {
      for (let context = orderStarts[length - 1]; context < orderStarts[length]; context++) {
        const penalty = context >= firstOpening && context < endOpening ? 0 : (order - 1 - length) * LOG_BACKOFF;
        for (let node = childStarts[context]; node < childStarts[context + 1]; node++) {
          logProbabilities[node] = Math.log(counts[node] / counts[context]) + penalty;
        }
      }
      [firstOpening, endOpening] = [childStarts[firstOpening], childStarts[endOpening]];
    }
    return { ...trie, logProbabilities, backoffs: shared(Float32Array, orderStarts[order - 1]) };
  },
};

export function stupidBackoffRescorer(data: NgramData): Rescorer {
  const model = openNgramModel(data);
  const order = data.orderStarts.length - 1;
  return {
    features: [{
      name: `stupidBackoff${order}`,
      description: `How often the output's sequences of up to ${order} words occur in the target text, without smoothing.`,
      weight: 0.02,
    }],
    start: () => model.start,
    read(state, word, offer) {
      const score = model.score(state, word);
      offer(model.next, score, 0);
    },
    finish: (state) => model.score(state, SENTENCE_END),
  };
}
