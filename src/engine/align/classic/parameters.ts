import { clusterWords } from '../../classes/cluster';
import { shared } from '../../core/memory';
import type { Side } from '../../corpus/bitext';
import { CLASSES, type Parameters } from './word-model';

/** The parameters of a direction before any training. */
export function startParameters(given: Side, emitted: Side, withClasses: boolean, smoothed: boolean): Parameters {
  const [givenClasses, emittedClasses] = [given, emitted].map((side) =>
    (withClasses ? clusterWords(side, CLASSES) : shared(Int32Array, 0)));
  const classShares = shared(Float32Array, emittedClasses.length);
  if (withClasses) {
    const sizes = new Int32Array(CLASSES);
    for (const word of emitted.sentences.items) {
      sizes[emittedClasses[word]]++;
      classShares[word]++;
    }
    classShares.forEach((count, word) => (classShares[word] = count && count / sizes[emittedClasses[word]]));
  }
  return { tables: {}, givenClasses, emittedClasses, classShares, smoothed };
}
