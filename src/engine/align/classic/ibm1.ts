import type { Grid } from '../grid';
import type { WordModel } from './word-model';

/** IBM model 1: every given position, and the empty word, is equally likely. */
export class Ibm1 implements WordModel {
  expect(grid: Grid): number {
    const width = grid.given.length + 1;
    grid.posteriors.fill(1 / width, 0, width * grid.emitted.length);
    return applyEmissions(grid);
  }

  maximize(): void {
    // The lexicon is its only table.
  }
}

/** Turns the priors that the grid holds as posteriors into true posteriors; returns the log-likelihood. */
export function applyEmissions({ given, emitted, emissions, posteriors }: Grid): number {
  const width = given.length + 1;
  let logLikelihood = 0;
  for (let row = 0; row < width * emitted.length; row += width) {
    let total = 0;
    for (let cell = row; cell < row + width; cell++) total += posteriors[cell] *= emissions[cell];
    for (let cell = row; cell < row + width; cell++) posteriors[cell] /= total;
    logLikelihood += Math.log(total);
  }
  return logLikelihood;
}
