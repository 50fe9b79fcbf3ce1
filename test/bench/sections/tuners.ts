import { Random } from '../../../src/engine/core/random';
import { TUNING_METHODS, tuneWeights } from '../../../src/engine/tune/tuner';
import type { Candidate } from '../../../src/engine/tune/pool';
import { timed, type Section } from '../report';

const [SENTENCES, CANDIDATES, FEATURES, WORDS] = [1000, 500, 30, 15];

/** Each feature is a noisy count of the words that were spoilt. */
function syntheticLists(references: Int32Array[][], random: Random): Candidate[][] {
  return references.map(([reference]) =>
    Array.from({ length: CANDIDATES }, () => {
      const words = Array.from(reference, (word) => (random.next() < 0.3 ? -1 : word));
      const spoilt = words.filter((word) => word < 0).length;
      return { words, features: new Array<number>(FEATURES).fill(0).map((_, k) => 20 * random.next() - (k % 3) * spoilt) };
    }),
  );
}

export const section: Section = {
  name: 'tuners',
  needsData: false,
  async run(report) {
    const random = new Random(1);
    const references = Array.from({ length: SENTENCES }, () => [Int32Array.from({ length: WORDS }, () => random.below(1000))]);
    const lists = syntheticLists(references, random);
    const start = Float64Array.from({ length: FEATURES }, () => random.next() - 0.3);
    const { pool } = await tuneWeights({ references, decode: async () => lists }, start, { method: 'mira', rounds: 0 });
    const problem = { references, decode: async () => lists.map((list) => list.slice(0, 1)) };
    for (const method of TUNING_METHODS) {
      const [, time] = await timed(() => tuneWeights(problem, start, { method, rounds: 1, pool }));
      const what = `One round of ${method} on ${SENTENCES} lists of ${CANDIDATES} with ${FEATURES} features, without decoding`;
      report.figure(what, time, 'ms', method === 'mira' ? { atMost: 1000 } : {});
    }
  },
};
