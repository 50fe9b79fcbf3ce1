import type { Rows } from '../corpus/rows';
import { BOUNDARY, type Neighbours } from './neighbours';

const TABULATED = 1 << 16;

/** One word's neighbours on one side, summed by class. */
class Context {
  readonly counts: Int32Array;
  readonly classes: number[] = [];
  /** How often the word is its own neighbour; these are not in `counts`. */
  repeats = 0;

  constructor(private readonly rows: Rows, private readonly classOf: Int32Array, width: number) {
    this.counts = new Int32Array(width);
  }

  gather(word: number): void {
    const { counts, classes, classOf, rows: { items, starts } } = this;
    for (const used of classes) counts[used] = 0;
    classes.length = this.repeats = 0;
    for (let k = starts[word]; k < starts[word + 1]; k += 2) {
      if (items[k] === word) {
        this.repeats = items[k + 1];
        continue;
      }
      const neighbour = classOf[items[k]];
      if (counts[neighbour] === 0) classes.push(neighbour);
      counts[neighbour] += items[k + 1];
    }
  }
}

/**
 * The class bigram counts of a text as its words move between classes. Up to a constant the log-likelihood is
 * the sum of N log N over class pairs, less twice that sum over classes. The boundary has an extra class to itself.
 */
export class ClassBigrams {
  private readonly width: number;
  /** N(first, second) at first * width + second, and its transpose, so that both are read along rows. */
  private readonly byFirst: Int32Array;
  private readonly bySecond: Int32Array;
  private readonly sizes: Int32Array;
  private readonly before: Context;
  private readonly after: Context;
  private readonly gains: Float64Array;
  private readonly tabulated = new Float64Array(TABULATED).map((_, n) => n && n * Math.log(n));

  /** Changes `classes` in place. */
  constructor(
    private readonly neighbours: Neighbours, private readonly classes: Int32Array, private readonly classCount: number,
  ) {
    const width = (this.width = classCount + 1);
    this.byFirst = new Int32Array(width * width);
    this.bySecond = new Int32Array(width * width);
    this.sizes = new Int32Array(width);
    this.gains = new Float64Array(classCount);
    this.before = new Context(neighbours.before, classes, width);
    this.after = new Context(neighbours.after, classes, width);
    classes[BOUNDARY] = classCount;
    neighbours.frequencies.forEach((frequency, word) => {
      this.gather(word);
      this.sizes[classes[word]] += frequency;
      for (const next of this.after.classes) this.count(classes[word], next, this.after.counts[next]);
      this.count(classes[word], classes[word], this.after.repeats);
      this.count(classCount, classes[word], this.before.counts[classCount]);
    });
  }

  /** True when the word changed class. */
  moveToBestClass(word: number): boolean {
    const { gains, classes } = this;
    const former = classes[word];
    this.gather(word);
    this.place(word, former, -1);
    this.scoreClasses(this.neighbours.frequencies[word]);
    let best = former;
    for (let candidate = 0; candidate < gains.length; candidate++) {
      if (gains[candidate] > gains[best] + 1e-6) best = candidate;
    }
    this.place(word, best, 1);
    classes[word] = best;
    return best !== former;
  }

  private gather(word: number): void {
    this.before.gather(word);
    this.after.gather(word);
  }

  private place(word: number, into: number, sign: number): void {
    const { before, after } = this;
    for (const previous of before.classes) this.count(previous, into, sign * before.counts[previous]);
    for (const next of after.classes) this.count(into, next, sign * after.counts[next]);
    this.count(into, into, sign * after.repeats);
    this.sizes[into] += sign * this.neighbours.frequencies[word];
  }

  private count(first: number, second: number, amount: number): void {
    this.byFirst[first * this.width + second] += amount;
    this.bySecond[second * this.width + first] += amount;
  }

  /** The gain in log-likelihood from adding the gathered word, now in no class, to each class. */
  private scoreClasses(frequency: number): void {
    const { gains, before, after, sizes, width } = this;
    for (let into = 0; into < this.classCount; into++) {
      gains[into] = -2 * this.growth(sizes[into], frequency);
      const incoming = before.counts[into];
      const outgoing = after.counts[into];
      if (after.repeats === 0 && (incoming === 0 || outgoing === 0)) continue;
      // N(into, into) grows from both sides at once, which addContext counts as two separate steps.
      const own = this.byFirst[into * width + into];
      const apart = this.growth(own, incoming) + this.growth(own, outgoing);
      gains[into] += this.growth(own, incoming + outgoing + after.repeats) - apart;
    }
    this.addContext(before, this.byFirst);
    this.addContext(after, this.bySecond);
  }

  private addContext({ classes, counts }: Context, matrix: Int32Array): void {
    const { gains, width } = this;
    for (const neighbour of classes) {
      const row = neighbour * width;
      const amount = counts[neighbour];
      for (let into = 0; into < gains.length; into++) gains[into] += this.growth(matrix[row + into], amount);
    }
  }

  /** How much N log N grows when N grows by `amount`. */
  private growth(count: number, amount: number): number {
    const sum = count + amount;
    if (sum < TABULATED) return this.tabulated[sum] - this.tabulated[count];
    return sum * Math.log(sum) - (count && count * Math.log(count));
  }
}
