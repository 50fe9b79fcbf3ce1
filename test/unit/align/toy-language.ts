import { Aligner } from '../../../src/engine/align/aligner';
import { type AlignerName, trainAligner } from '../../../src/engine/align/train';
import { Random } from '../../../src/engine/core/random';
import { ignoreProgress, inlineExecutor } from '../../../src/engine/core/tasks';
import { link } from '../../../src/engine/corpus/links';
import { Vocabulary } from '../../../src/engine/corpus/vocabulary';
import { sideOf, wordsOf } from '../../support/bitext';

export interface ToyPair {
  source: string;
  target: string;
  links: number[];
}

const spellNumber = (value: number, letters: string, vowel: string) =>
  letters[value % 8] + vowel + letters[value >> 3] + (vowel + letters[0]).repeat(value % 4);

/**
 * Pairs from two made-up languages with no letter in common, and their true links. Words translate one for one, and
 * the target swaps each word of the first ten with the one after it.
 */
export function toyPairs(count: number, seed = 1): ToyPair[] {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const words = [...random.permutation(60).subarray(0, 3 + random.below(10))];
    const order = [...words.keys()];
    for (let i = 0; i + 1 < words.length; i++) {
      if (words[i] >= 10) continue;
      order.splice(i, 2, i + 1, i);
      i++;
    }
    return {
      source: [...words.map((word) => spellNumber(word, 'bdefghik', 'a')), '.'].join(' '),
      target: [...order.map((i) => spellNumber(words[i], 'lmnprstu', 'o')), '。'].join(' '),
      links: [...order.map((i, j) => link(i, j)), link(words.length, words.length)].sort((a, b) => a - b),
    };
  });
}

/** Several pairs as one. */
export function joinPairs(pairs: ToyPair[]): ToyPair {
  return pairs.reduce((all, next) => ({
    source: `${all.source} ${next.source}`,
    target: `${all.target} ${next.target}`,
    links: [...all.links, ...next.links.map((packed) => packed + link(wordsOf(all.source).length, wordsOf(all.target).length))],
  }));
}

export const goldOf = (pairs: ToyPair[]) =>
  pairs.map(({ links }) => ({ sure: Int32Array.from(links), possible: Int32Array.from(links) }));

export async function trained(pairs: Omit<ToyPair, 'links'>[], name: AlignerName = 'agreement', executor = inlineExecutor) {
  const vocabularies = [new Vocabulary(), new Vocabulary()] as const;
  const source = sideOf(pairs.map((pair) => pair.source), vocabularies[0]);
  const target = sideOf(pairs.map((pair) => pair.target), vocabularies[1]);
  const { links, model } = await trainAligner({ source, target }, { aligner: name }, executor, ignoreProgress);
  const ids = (text: string, side: number) => Int32Array.from(wordsOf(text), (word) => vocabularies[side].add(word));
  const encode = (pair: Omit<ToyPair, 'links'>) => [ids(pair.source, 0), ids(pair.target, 1)] as const;
  return { links, model, vocabularies, encode, aligner: new Aligner(model, ...vocabularies) };
}
