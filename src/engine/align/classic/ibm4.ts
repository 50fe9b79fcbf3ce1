import { MAX_LENGTH } from '../grid';
import { JUMPS } from '../jumps';
import { type Cepts, type Distortion, LogProduct } from './cepts';
import { Distributions } from './distributions';
import { CLASSES, classOf, openTable, type Parameters } from './word-model';

const PRIOR_STRENGTH = 50;
/** The share of each placing that smoothing spreads evenly over the sentence. */
const FLATTENING = 0.3;

/**
 * IBM model 4 places a column's first word, its head, relative to the centre of the previous column that has words,
 * by the classes of that given word and of the head. Each further word follows the one before, by its own class.
 */
export class RelativeDistortion implements Distortion {
  /** Row `previous given class * CLASSES + emitted class`; column `MAX_LENGTH + jump`. The first centre is -1. */
  readonly heads: Distributions;
  /** Row: the emitted class; column: the gap less one. */
  readonly tails: Distributions;

  constructor(private readonly parameters: Parameters) {
    this.heads = new Distributions(openTable(parameters, 'heads', (CLASSES + 1) * CLASSES * JUMPS, () => 1 / JUMPS), JUMPS);
    this.tails = new Distributions(openTable(parameters, 'tails', CLASSES * MAX_LENGTH, () => 1 / MAX_LENGTH), MAX_LENGTH);
  }

  place(given: Int32Array, emitted: Int32Array, cepts: Cepts, weight: number): number {
    const { givenClasses, emittedClasses, smoothed } = this.parameters;
    const flattening = smoothed ? FLATTENING : 0;
    const product = new LogProduct();
    let previousClass = CLASSES;
    let centre = -1;
    for (let i = 0; i < given.length; i++) {
      if (cepts.firsts[i] < 0) continue;
      for (let j = cepts.firsts[i], last = -1; j >= 0; last = j, j = cepts.nexts[j]) {
        const table = last < 0 ? this.heads : this.tails;
        const row = (last < 0 ? previousClass * CLASSES : 0) + classOf(emittedClasses, emitted[j]);
        const column = last < 0 ? MAX_LENGTH + j - centre : j - last - 1;
        product.times((1 - flattening) * table.get(row, column) + flattening / emitted.length);
        if (weight > 0) table.count(row, column, weight);
      }
      previousClass = classOf(givenClasses, given[i]);
      centre = cepts.centre(i);
    }
    return product.value;
  }

  reestimate(): void {
    for (const table of [this.heads, this.tails]) table.reestimate(this.parameters.smoothed ? PRIOR_STRENGTH : 0);
  }
}
