import { MAX_LENGTH } from '../grid';
import { jumpPrior, JUMPS } from '../jumps';
import { WeightTable } from '../weight-table';
import { type Cepts, type Distortion, LogProduct } from './cepts';
import { CLASSES, classOf, openTable, type Parameters } from './word-model';

const PRIOR_STRENGTH = 50;
const FLATTENING = 0.3;

/**
 * IBM model 5 is model 4 counted in vacant positions. A word chooses only among the vacancies that leave room for
 * the rest of its column, so no probability is lost on impossible placings.
 */
export class VacancyDistortion implements Distortion {
  /** A table of jumps for each emitted class. */
  private readonly heads: WeightTable;
  private readonly tails: WeightTable;
  /** How many vacancies there are before each position. */
  private readonly vacanciesBefore = new Int32Array(MAX_LENGTH + 1);

  constructor(private readonly parameters: Parameters) {
    this.heads = new WeightTable(openTable(parameters, 'head-vacancies', CLASSES * JUMPS, jumpPrior));
    this.tails = new WeightTable(openTable(parameters, 'tail-vacancies', CLASSES * JUMPS, jumpPrior));
  }

  place(given: Int32Array, emitted: Int32Array, cepts: Cepts, weight: number): number {
    const { vacanciesBefore } = this;
    const flattening = this.parameters.smoothed ? FLATTENING : 0;
    const product = new LogProduct();
    for (let j = 0; j <= emitted.length; j++) vacanciesBefore[j] = j;
    for (let i = 0, centre = -1; i < given.length; i++) {
      if (cepts.firsts[i] < 0) continue;
      let toCome = cepts.fertilities[i] - 1;
      for (let j = cepts.firsts[i], last = -1; j >= 0; last = j, j = cepts.nexts[j], toCome--) {
        // Vacancies are numbered from 0. A head may take any, and jumps from the centre; others only go on.
        const table = last < 0 ? this.heads : this.tails;
        const lowest = last < 0 ? 0 : vacanciesBefore[last];
        const choices = vacanciesBefore[emitted.length] - toCome - lowest;
        const lowestJump = last < 0 ? 1 - vacanciesBefore[centre + 1] : 1;
        const run = classOf(this.parameters.emittedClasses, emitted[j]) * JUMPS + MAX_LENGTH + lowestJump;
        const choice = vacanciesBefore[j] - lowest;
        product.times(((1 - flattening) * table.weights[run + choice]) / table.sum(run, choices) + flattening / choices);
        if (weight > 0) table.observeOne(run, choices, choice, weight);
        for (let later = j + 1; later <= emitted.length; later++) vacanciesBefore[later]--;
      }
      centre = cepts.centre(i);
    }
    return product.value;
  }

  reestimate(): void {
    const strength = this.parameters.smoothed ? PRIOR_STRENGTH : 0;
    for (const table of [this.heads, this.tails]) table.reestimate(strength, jumpPrior);
  }
}
