import { type Grid, MAX_LENGTH } from '../grid';
import { Cepts, type Distortion, LogProduct } from './cepts';
import { emptyFertility, Fertilities, MAX_FERTILITY } from './fertilities';
import { Hmm } from './hmm';
import type { Parameters, WordModel } from './word-model';

/** Gives emitted word `j` to `column`; in a swap, word `other` also takes the column that `j` had. */
interface Neighbour {
  readonly j: number;
  readonly column: number;
  readonly other: number;
  /** Its probability over that of the centre. */
  readonly odds: number;
}

const NO_OTHER = -1;
const FERTILITIES = MAX_LENGTH + 2;
/** Smoothed training skips neighbours that lose this much by lexicon and fertility alone, and counts none this faint. */
const NEGLIGIBLE = 1e-4;

/**
 * IBM models 3 to 5, which differ only in their Distortion. No sum over all alignments is tractable, so it climbs
 * from the HMM's alignment by moves and swaps, and sums over the neighbourhood of the peak (Brown et al. 1993).
 */
export class FertilityModel implements WordModel {
  private readonly cepts = new Cepts();
  private readonly hmm: Hmm;
  private readonly fertilities: Fertilities;
  private readonly negligible: number;
  /** p(fertility | column) for the current pair, FERTILITIES entries a column. */
  private readonly columnFertilities = new Float64Array((MAX_LENGTH + 1) * FERTILITIES);

  /**
   * Until the first `maximize`, alignments are weighed by `judge`, so that an untrained distortion takes its first
   * counts from the model before it. Without a judge they are the HMM's.
   */
  constructor(parameters: Parameters, private readonly distortion: Distortion, private judge: Distortion | undefined) {
    this.hmm = Hmm.homogeneous(parameters);
    this.fertilities = new Fertilities(parameters);
    this.negligible = parameters.smoothed ? NEGLIGIBLE : 0;
  }

  /** The likelihood is that of the neighbourhood. A pair too lopsided for MAX_FERTILITY keeps the HMM's posteriors. */
  expect(grid: Grid, counting: boolean): number {
    const { judge } = this;
    const hmmLikelihood = this.hmm.expect(grid, false);
    if (Math.ceil(grid.emitted.length / 2) > MAX_FERTILITY * grid.given.length) return hmmLikelihood;
    this.start(grid);
    if (!judge) {
      if (counting) this.count(grid, 1);
      return hmmLikelihood;
    }
    const neighbours = this.climb(grid, judge);
    const total = neighbours.reduce((sum, { odds }) => sum + odds, 1);
    this.writePosteriors(grid, neighbours, total);
    if (counting) {
      this.count(grid, 1 / total);
      for (const neighbour of neighbours) {
        if (neighbour.odds > this.negligible) this.visit(grid, neighbour, () => this.count(grid, neighbour.odds / total));
      }
    }
    return this.logProbability(grid, judge) + Math.log(total);
  }

  maximize(): void {
    this.fertilities.reestimate();
    this.distortion.reestimate();
    this.judge = this.distortion;
  }

  /** Takes the HMM's likeliest column for each word, among those that still have room. */
  private start({ given, emitted, posteriors }: Grid): void {
    const width = given.length + 1;
    const room = new Int32Array(width).fill(MAX_FERTILITY).fill(emitted.length >> 1, given.length);
    for (let i = 0; i < width; i++) {
      for (let fertility = 0; fertility <= room[i] + 1; fertility++) {
        this.columnFertilities[i * FERTILITIES + fertility] =
          i < given.length ? this.fertilities.probability(given[i], fertility) : emptyFertility(fertility, emitted.length);
      }
    }
    for (let j = 0; j < emitted.length; j++) {
      let best = -1;
      for (let i = 0; i < width; i++) {
        if (room[i] > 0 && (best < 0 || posteriors[j * width + i] > posteriors[j * width + best])) best = i;
      }
      this.cepts.columns[j] = best;
      room[best]--;
    }
    this.cepts.index(given.length, emitted.length);
  }

  /** Moves to the best neighbour until none is better, and returns the neighbours of that peak. */
  private climb(grid: Grid, judge: Distortion): Neighbour[] {
    for (;;) {
      const neighbours = this.neighbours(grid, judge);
      const best = neighbours.reduce((one, other) => (other.odds > one.odds ? other : one), neighbours[0]);
      if (!(best?.odds > 1 + 1e-9)) return neighbours;
      this.change(grid, best.j, best.column, best.other);
    }
  }

  private neighbours(grid: Grid, judge: Distortion): Neighbour[] {
    const { given, emitted, emissions } = grid;
    const { cepts } = this;
    const { columns } = cepts;
    const width = given.length + 1;
    const placing = judge.place(given, emitted, cepts, 0);
    const found: Neighbour[] = [];
    const consider = (j: number, column: number, other: number, odds: number): void => {
      const former = columns[j];
      this.change(grid, j, column, other);
      found.push({ j, column, other, odds: odds * Math.exp(judge.place(given, emitted, cepts, 0) - placing) });
      this.change(grid, j, former, other);
    };
    for (let j = 0; j < emitted.length; j++) {
      const own = columns[j];
      for (let column = 0; column < width; column++) {
        if (column === own) continue;
        const byLexicon = emissions[j * width + column] / emissions[j * width + own];
        const odds = byLexicon * this.growth(own, -1) * this.growth(column, 1);
        if (odds > this.negligible) consider(j, column, NO_OTHER, odds);
      }
      for (let other = j + 1; other < emitted.length; other++) {
        const column = columns[other];
        const before = emissions[j * width + own] * emissions[other * width + column];
        const odds = (emissions[j * width + column] * emissions[other * width + own]) / before;
        if (column !== own && odds > this.negligible) consider(j, column, other, odds);
      }
    }
    return found;
  }

  /** The factor by which the column's fertility probability changes when it gains `step` words. */
  private growth(column: number, step: number): number {
    const entry = column * FERTILITIES + this.cepts.fertilities[column];
    return this.columnFertilities[entry + step] / this.columnFertilities[entry];
  }

  private change({ given, emitted }: Grid, j: number, column: number, other: number): void {
    const { columns } = this.cepts;
    if (other !== NO_OTHER) columns[other] = columns[j];
    columns[j] = column;
    this.cepts.index(given.length, emitted.length);
  }

  private visit(grid: Grid, { j, column, other }: Neighbour, work: () => void): void {
    const former = this.cepts.columns[j];
    this.change(grid, j, column, other);
    work();
    this.change(grid, j, former, other);
  }

  private writePosteriors({ given, emitted, posteriors }: Grid, neighbours: readonly Neighbour[], total: number): void {
    const { columns } = this.cepts;
    const width = given.length + 1;
    const shift = (j: number, column: number, mass: number): void => {
      posteriors[j * width + columns[j]] -= mass;
      posteriors[j * width + column] += mass;
    };
    posteriors.fill(0, 0, width * emitted.length);
    for (let j = 0; j < emitted.length; j++) posteriors[j * width + columns[j]] = 1;
    for (const { j, column, other, odds } of neighbours) {
      shift(j, column, odds / total);
      if (other !== NO_OTHER) shift(other, columns[j], odds / total);
    }
  }

  private count({ given, emitted }: Grid, weight: number): void {
    for (let i = 0; i < given.length; i++) this.fertilities.count(given[i], this.cepts.fertilities[i], weight);
    this.distortion.place(given, emitted, this.cepts, weight);
  }

  private logProbability({ given, emitted, emissions }: Grid, judge: Distortion): number {
    const { cepts } = this;
    const product = new LogProduct();
    for (let j = 0; j < emitted.length; j++) product.times(emissions[j * (given.length + 1) + cepts.columns[j]]);
    for (let i = 0; i <= given.length; i++) product.times(this.columnFertilities[i * FERTILITIES + cepts.fertilities[i]]);
    return product.value + judge.place(given, emitted, cepts, 0);
  }
}
