import { shared } from '../../core/memory';
import type { Progress, Task } from '../../core/tasks';
import type { Side } from '../../corpus/bitext';
import { rowAt, rowCount } from '../../corpus/rows';
import { Grid } from '../grid';
import { EMPTY_WORD, type Lexicon, lexiconValue } from '../lexicon';
import { sampleStride } from '../pieces';
import { LexiconTrainer } from './lexicon-trainer';
import { type ClassicName, RECIPES } from './models';
import { startParameters } from './parameters';
import type { Parameters, WordModel } from './word-model';

/** A trained model of p(emitted sentence | given sentence). */
export interface DirectionData extends Parameters {
  readonly name: ClassicName;
  /** p(emitted word | given word), without the smallest. */
  readonly lexicon: Lexicon;
  /** How many words each given word emitted in training. */
  readonly totals: Float32Array;
}

/** Training keeps an id for each cell, so larger corpora are trained on an even sample of this size. */
const MOST_CELLS = 40e6;
const UNLISTED = 1e-6;

/** Aligns one pair at a time in one direction. */
export class Direction {
  readonly grid = new Grid();
  private readonly model: WordModel;

  constructor(readonly data: DirectionData) {
    this.model = RECIPES[data.name].create(data);
  }

  /** Puts a pair and its emissions into the grid. */
  read(given: Int32Array, emitted: Int32Array): void {
    const { grid } = this;
    grid.given = given;
    grid.emitted = emitted;
    for (let j = 0, cell = 0; j < emitted.length; j++) {
      for (let i = 0; i < given.length; i++) grid.emissions[cell++] = this.probability(given[i], emitted[j]);
      grid.emissions[cell++] = this.probability(EMPTY_WORD, emitted[j]);
    }
  }

  /** Writes the given position of each emitted word into `columns`, and leaves the posteriors in the grid. */
  align(columns: Uint8Array): void {
    const { grid } = this;
    if (grid.given.length === 0 || grid.emitted.length === 0) return;
    this.model.expect(grid, false);
    grid.bestColumns(columns);
  }

  private probability(given: number, emitted: number): number {
    return lexiconValue(this.data.lexicon, given, emitted) || UNLISTED;
  }
}

interface DirectionInput {
  readonly name: ClassicName;
  readonly given: Side;
  readonly emitted: Side;
}

/** Trains one direction and aligns the corpus with it. `columns` runs beside the emitted side's words. */
export const directionTask: Task<DirectionInput, { data: DirectionData; columns: Uint8Array }> = {
  name: 'align.direction',
  run(input, progress) {
    const data = trainDirection(input, (fraction) => progress(0.9 * fraction));
    const direction = new Direction(data);
    const { sentences } = input.emitted;
    const columns = shared(Uint8Array, sentences.items.length);
    for (let pair = 0; pair < rowCount(sentences); pair++) {
      direction.read(rowAt(input.given.sentences, pair), rowAt(sentences, pair));
      direction.align(columns.subarray(sentences.starts[pair]));
    }
    progress(1);
    return { data, columns };
  },
};

function trainDirection({ name, given, emitted }: DirectionInput, progress: Progress): DirectionData {
  const parameters = startParameters(given, emitted, RECIPES[name].needsClasses ?? false, true);
  const trainer = new LexiconTrainer(given, emitted, true, sampleStride({ source: given, target: emitted }, MOST_CELLS));
  const recipes = [...RECIPES[name].after, name].map((stage) => RECIPES[stage]);
  const rounds = recipes.reduce((sum, { iterations }) => sum + iterations, 0);
  let done = 0;
  for (const { create, iterations } of recipes) {
    const model = create(parameters);
    for (let round = 0; round < iterations; round++) {
      trainer.iterate(model);
      progress(++done / rounds);
    }
  }
  const tables = Object.fromEntries(RECIPES[name].tables.map((table) => [table, parameters.tables[table]]));
  return { name, ...parameters, tables, ...trainer.pack() };
}
