import { Random } from '../../../src/engine/core/random';
import { expandWithinBeam } from '../../../src/engine/transducers/beam';
import { Composition } from '../../../src/engine/transducers/compose';
import { EPSILON, FstBuilder, linearAcceptor } from '../../../src/engine/transducers/fst';
import { shortestPaths } from '../../../src/engine/transducers/paths';
import { timed, type Section } from '../report';

const [VOCABULARY, OPTIONS, SUCCESSORS, SENTENCES, WORDS] = [5000, 20, 100, 300, 15];
const FAILURE = VOCABULARY + 1;

/** Each word has OPTIONS translations, a third of them two words long. */
function lexicon(random: Random, word: () => number) {
  const builder = new FstBuilder();
  builder.setFinal(0);
  for (let source = 1; source <= VOCABULARY; source++) {
    for (let option = 0; option < OPTIONS; option++) {
      const middle = option % 3 === 0 ? builder.addState() : 0;
      builder.addArc(0, middle, source, word(), 4 * random.next());
      if (middle !== 0) builder.addArc(middle, 0, EPSILON, word());
    }
  }
  return builder.build();
}

/** State 0 holds the unigrams, and state w the words seen after w. */
function bigrams(random: Random) {
  const builder = new FstBuilder();
  builder.setFinal(0);
  for (let word = 1; word <= VOCABULARY; word++) {
    builder.addArc(0, word, word, word, 4 + random.next());
    builder.addArc(word, 0, FAILURE, EPSILON, 1);
    for (let next = 1 + random.below(50); next <= VOCABULARY; next += VOCABULARY / SUCCESSORS) {
      builder.addArc(word, next, next, next, 4 * random.next());
    }
  }
  return builder.build();
}

export const section: Section = {
  name: 'transducers',
  needsData: false,
  async run(report) {
    const random = new Random(1);
    const word = () => 1 + random.below(VOCABULARY);
    const [translation, language] = [lexicon(random, word), bigrams(random)];
    const [, time] = await timed(() => {
      for (let sentence = 0; sentence < SENTENCES; sentence++) {
        const options = new Composition(linearAcceptor(Array.from({ length: WORDS }, word)), translation);
        const lattice = expandWithinBeam(new Composition(options, language, { failure: FAILURE }), { beam: 10, width: 30 });
        if (shortestPaths(lattice, 1).length === 0) throw new Error('The beam lost every path.');
      }
    });
    report.figure('A synthetic lexicon and bigram model, composed lazily', (1000 * SENTENCES) / time, 'sentences/s', { atLeast: 100 });
  },
};
