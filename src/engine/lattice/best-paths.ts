import { MaxHeap } from '../core/heap';
import { IntList } from '../core/memory';
import { PairIndex } from '../core/pair-index';
import { UNKNOWN } from '../corpus/vocabulary';
import { arcScores, type Lattice, scoresToEnd } from './lattice';

/**
 * The arcs of the best path for each of the `count` best different word sequences, best first.
 *
 * This is A* with the exact score to the end. Many paths spell the same words, so a partial path is dropped when a
 * better one has reached its node with the same words: the work is then bound by `count`, not by their number.
 */
export function bestPaths(lattice: Lattice, weights: ArrayLike<number>, count: number): number[][] {
  if (lattice.nodeCount === 1) return [[]];
  const scores = arcScores(lattice, weights);
  const toEnd = scoresToEnd(lattice, scores);
  const outlook = scores.map((score, arc) => score + toEnd[lattice.to[arc]]);
  const { firstArc, nextArc } = rankArcs(lattice, outlook);
  const spellings = new PairIndex();
  const reached = new PairIndex();
  const queue = new MaxHeap();
  // A step takes an arc after an earlier step. The words of a step are a node of the `spellings` trie.
  const [stepArcs, earlierSteps, stepWords] = [new IntList(), new IntList(), new IntList()];
  const offer = (key: number, earlier: number, arc: number): void => {
    queue.push(key, stepArcs.length);
    stepArcs.push(arc);
    earlierSteps.push(earlier);
    stepWords.push(-1);
  };

  const paths: number[][] = [];
  if (firstArc[0] >= 0) offer(toEnd[0], -1, firstArc[0]);
  while (queue.size > 0 && paths.length < count) {
    const key = queue.topKey;
    const step = queue.pop();
    const arc = stepArcs.items[step];
    const earlier = earlierSteps.items[step];
    if (nextArc[arc] >= 0) offer(key - outlook[arc] + outlook[nextArc[arc]], earlier, nextArc[arc]);
    const words = spell(lattice, arc, spellings, earlier < 0 ? -1 : stepWords.items[earlier]);
    const node = lattice.to[arc];
    const known = reached.size;
    if (reached.add(node, words) < known) continue;
    stepWords.items[step] = words;
    if (node < lattice.nodeCount - 1) {
      offer(key, step, firstArc[node]);
      continue;
    }
    const path: number[] = [];
    for (let at = step; at >= 0; at = earlierSteps.items[at]) path.push(stepArcs.items[at]);
    paths.push(path.reverse());
  }
  return paths;
}

/** Chains the arcs that leave each node and can reach the end, best first; -1 ends a chain. */
function rankArcs({ nodeCount, from }: Lattice, outlook: Float64Array): { firstArc: Int32Array; nextArc: Int32Array } {
  const firstArc = new Int32Array(nodeCount).fill(-1);
  const nextArc = new Int32Array(from.length);
  const worstFirst = new MaxHeap();
  for (let arc = 0; arc < from.length; arc++) if (outlook[arc] > -Infinity) worstFirst.push(-outlook[arc], arc);
  while (worstFirst.size > 0) {
    const arc = worstFirst.pop();
    nextArc[arc] = firstArc[from[arc]];
    firstArc[from[arc]] = arc;
  }
  return { firstArc, nextArc };
}

function spell({ words, copies }: Lattice, arc: number, spellings: PairIndex, before: number): number {
  let node = before;
  for (let at = words.starts[arc]; at < words.starts[arc + 1]; at++) {
    node = spellings.add(node, words.items[at] === UNKNOWN ? ~copies[at] : words.items[at]);
  }
  return node;
}
