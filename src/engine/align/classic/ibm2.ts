import type { Grid } from '../grid';
import { WeightTable } from '../weight-table';
import { applyEmissions } from './ibm1';
import { blockStart, byLength, nearness, opposite, POSITION_ENTRIES } from './positions';
import { openTable, type Parameters, type WordModel } from './word-model';

const EMPTY_PRIOR = 0.1;
const PRIOR_STRENGTH = 50;

const prior = byLength((length, offset) => {
  const [centre, position] = [Math.floor(offset / (length + 1)), offset % (length + 1)];
  return position === length ? EMPTY_PRIOR : (1 - EMPTY_PRIOR) * nearness(position, centre, length);
});

/** IBM model 2: p(i | j, I, J) over absolute positions and the empty word. */
export class Ibm2 implements WordModel {
  private readonly table: WeightTable;

  constructor(private readonly parameters: Parameters) {
    this.table = new WeightTable(openTable(parameters, 'positions', POSITION_ENTRIES, prior));
  }

  expect(grid: Grid, counting: boolean): number {
    const { given, emitted, posteriors } = grid;
    const width = given.length + 1;
    const run = (j: number): number => blockStart(given.length) + width * opposite(j, emitted.length, given.length);
    for (let j = 0; j < emitted.length; j++) this.table.distribute(run(j), width, posteriors, j * width, 1);
    const logLikelihood = applyEmissions(grid);
    for (let j = 0; counting && j < emitted.length; j++) this.table.observe(run(j), width, posteriors, j * width);
    return logLikelihood;
  }

  maximize(): void {
    this.table.reestimate(this.parameters.smoothed ? PRIOR_STRENGTH : 0, prior);
  }
}
