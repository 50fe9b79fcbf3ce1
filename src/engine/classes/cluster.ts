import { sharedCopy } from '../core/memory';
import type { Side } from '../corpus/bitext';
import { ClassBigrams } from './class-bigrams';
import { countNeighbours } from './neighbours';

const MOST_ROUNDS = 12;
/** A round that moves a smaller share of the running words is the last. */
const SETTLED = 0.002;

/**
 * Groups words so that a class bigram model fits the text well, by the exchange algorithm (Martin, Liermann and
 * Ney 1998). Returns a class below `classCount` for each id. Ids that do not occur, the reserved ones among them,
 * take the class richest in words seen once, which is the best guess for a new word too.
 */
export function clusterWords(side: Side, classCount: number): Int32Array {
  const neighbours = countNeighbours(side);
  const { frequencies } = neighbours;
  const words = Array.from(frequencies.keys()).filter((word) => frequencies[word] > 0);
  words.sort((one, other) => frequencies[other] - frequencies[one] || one - other);

  const classes = new Int32Array(side.vocabularySize);
  words.forEach((word, rank) => (classes[word] = Math.min(rank, classCount - 1)));
  const bigrams = new ClassBigrams(neighbours, classes, classCount);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    let moved = 0;
    for (const word of words) if (bigrams.moveToBestClass(word)) moved += frequencies[word];
    if (moved <= SETTLED * side.sentences.items.length) break;
  }

  const singletons = new Array<number>(classCount).fill(0);
  for (const word of words) if (frequencies[word] === 1) singletons[classes[word]]++;
  const openClass = singletons.indexOf(Math.max(...singletons));
  return sharedCopy(Int32Array, classes.map((value, word) => (frequencies[word] > 0 ? value : openClass)));
}
