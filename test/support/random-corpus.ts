import { Random } from '../../src/engine/core/random';
import { link } from '../../src/engine/corpus/links';
import { packRows } from '../../src/engine/corpus/rows';
import { bitextOf } from './bitext';

/** Sentences over a few letters, so that phrases repeat, with loosely diagonal links and some words unlinked. */
export function randomCorpus(seed: number, pairs: number, letters = 4, longest = 7) {
  const random = new Random(seed);
  const sentence = (alphabet: string) => Array.from({ length: 1 + random.below(longest) }, () => alphabet[random.below(letters)]);
  const rows = Array.from({ length: pairs }, () => {
    const [source, target] = [sentence('abcdefgh'), sentence('STUVWXYZ')];
    const links = source.flatMap((_, i) => target.flatMap((_, j) => (random.next() < 0.6 / (1 + 4 * (i - j) ** 2) ? [[i, j]] : [])));
    return { source, target, links };
  });
  return {
    rows,
    bitext: bitextOf(rows.map((row) => row.source.join(' ')), rows.map((row) => row.target.join(' '))),
    links: packRows(rows.map((row) => row.links.map(([i, j]) => link(i, j)))),
  };
}
