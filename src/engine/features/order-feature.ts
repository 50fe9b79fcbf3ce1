import type { OrderNetwork } from '../neural/order-model';
import { LONGEST_SENTENCE } from '../neural/window-encoder';
import { rowOf } from '../neural/word-rows';
import type { FeatureInfo, PlacementFeature } from '../search/features';
import { trailingZeros } from '../search/search-graph';
import type { SourceSentence } from '../search/source-sentence';

/**
 * Taking a span puts its words before all that are still uncovered. Each such pair costs the log odds by which the
 * order model prefers the other way round, so the order that it likes best costs nothing.
 */
export class OrderFeature implements PlacementFeature {
  readonly info: FeatureInfo = {
    name: 'wordOrder',
    description: 'How well the order of the phrases suits this sentence, by a small neural network.',
    weight: 0.11,
  };
  /** At row r and column c: the cost of putting every word before r ahead of every word before c. */
  private sums = new Float64Array(0);
  private side = 0;

  constructor(private readonly open: () => OrderNetwork) {}

  start({ words }: SourceSentence): void {
    const side = (this.side = words.length + 1);
    const sums = (this.sums = new Float64Array(side * side));
    const network = this.open();
    const rows = words.subarray(0, LONGEST_SENTENCE).map((word) => rowOf(network.source, word));
    network.eachPair(rows, (first, second, swapOdds) => {
      if (swapOdds > 0) sums[(first + 1) * side + second + 1] = swapOdds;
      else sums[(second + 1) * side + first + 1] = -swapOdds;
    });
    for (let at = side; at < sums.length; at++) if (at % side > 0) sums[at] += sums[at - 1] + sums[at - side] - sums[at - side - 1];
  }

  value(gap: number, window: number, start: number, end: number): number {
    let cost = -this.cost(start, end, start, end);
    let runStart = gap;
    for (let ahead = window; ahead !== 0; ) {
      const free = trailingZeros(ahead);
      const taken = trailingZeros(~(ahead >>> free));
      cost += this.cost(start, end, runStart, runStart + free);
      runStart += free + taken;
      ahead >>>= free + taken;
    }
    return -cost - this.cost(start, end, runStart, this.side - 1);
  }

  /** Of putting one span ahead of another. */
  private cost(start: number, end: number, laterStart: number, laterEnd: number): number {
    const { sums, side } = this;
    return sums[end * side + laterEnd] - sums[end * side + laterStart] - sums[start * side + laterEnd] + sums[start * side + laterStart];
  }
}
