import { UNKNOWN } from '../../corpus/vocabulary';
import { Distributions } from './distributions';
import { openTable, type Parameters } from './word-model';

export const MAX_FERTILITY = 9;
/** p1 of Brown et al. (1993): the chance that a real emitted word brings along one from the empty word. */
export const EMPTY_RATE = 0.08;
const PRIOR_STRENGTH = 64;

/** p(fertility | given word): how many words it emits. */
export class Fertilities {
  private readonly table: Distributions;
  private readonly words: number;

  constructor(private readonly parameters: Parameters) {
    const width = MAX_FERTILITY + 1;
    this.words = parameters.givenClasses.length;
    this.table = new Distributions(openTable(parameters, 'fertilities', this.words * width, () => 1 / width), width);
  }

  probability(word: number, fertility: number): number {
    return fertility > MAX_FERTILITY ? 0 : this.table.get(word < this.words ? word : UNKNOWN, fertility);
  }

  count(word: number, fertility: number, weight: number): void {
    this.table.count(word, fertility, weight);
  }

  reestimate(): void {
    this.table.reestimate(this.parameters.smoothed ? PRIOR_STRENGTH : 0);
  }
}

/** The chance that the empty word emits `empty` of a sentence's `length` words: binomial in the real ones. */
export function emptyFertility(empty: number, length: number): number {
  const real = length - empty;
  if (empty > real) return 0;
  let probability = (1 - EMPTY_RATE) ** (real - empty);
  for (let k = 0; k < empty; k++) probability *= (EMPTY_RATE * (real - k)) / (k + 1);
  return probability;
}
