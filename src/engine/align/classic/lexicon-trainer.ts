import { sharedCopy } from '../../core/memory';
import { PairIndex } from '../../core/pair-index';
import type { Side } from '../../corpus/bitext';
import { rowAt, rowCount } from '../../corpus/rows';
import { Grid } from '../grid';
import { EMPTY_WORD, type Lexicon, packLexicon } from '../lexicon';
import type { WordModel } from './word-model';

/** Stored lexicons leave out smaller probabilities. */
const LEAST_STORED = 1e-3;
/** Smoothing adds this count for each of a word's possible translations, so rare words attract fewer links (Moore 2004). */
const ADDED_COUNT = 0.003;

/** Runs EM over a corpus for any WordModel, and owns the lexicon that passes from one model to the next. */
export class LexiconTrainer {
  private readonly grid = new Grid();
  private readonly wordPairs = new PairIndex();
  /** The pairs trained on. */
  private readonly sample: number[] = [];
  /** The word-pair id of every grid cell of the sample, in order. */
  private readonly cells: Int32Array;
  private readonly probabilities: Float64Array;
  /** The expected number of words that each given word emits. */
  private readonly totals: Float64Array;

  /** Trains on every `stride`th pair. */
  constructor(
    private readonly given: Side, private readonly emitted: Side, private readonly smoothed: boolean, stride = 1,
  ) {
    let size = 0;
    for (let pair = 0; pair < rowCount(given.sentences); pair += stride) {
      const [width, height] = [given, emitted].map((side) => rowAt(side.sentences, pair).length);
      if (width === 0 || height === 0) continue;
      this.sample.push(pair);
      size += (width + 1) * height;
    }
    this.cells = new Int32Array(size);
    this.numberCells();
    this.probabilities = new Float64Array(this.wordPairs.size).fill(1 / emitted.vocabularySize);
    this.totals = new Float64Array(given.vocabularySize);
  }

  /** One round of EM. Returns the log-likelihood before it. */
  iterate(model: WordModel): number {
    const { cells, probabilities, grid } = this;
    const counts = new Float64Array(probabilities.length);
    let logLikelihood = 0;
    let first = 0;
    for (const pair of this.sample) {
      grid.given = rowAt(this.given.sentences, pair);
      grid.emitted = rowAt(this.emitted.sentences, pair);
      const size = (grid.given.length + 1) * grid.emitted.length;
      for (let cell = 0; cell < size; cell++) grid.emissions[cell] = probabilities[cells[first + cell]];
      logLikelihood += model.expect(grid, true);
      for (let cell = 0; cell < size; cell++) counts[cells[first + cell]] += grid.posteriors[cell];
      first += size;
    }
    this.normalize(counts);
    model.maximize();
    return logLikelihood;
  }

  pack(): { lexicon: Lexicon; totals: Float32Array } {
    const lexicon = packLexicon(this.wordPairs, this.probabilities, this.given.vocabularySize, LEAST_STORED);
    return { lexicon, totals: sharedCopy(Float32Array, this.totals) };
  }

  private numberCells(): void {
    let cell = 0;
    for (const pair of this.sample) {
      const given = rowAt(this.given.sentences, pair);
      for (const word of rowAt(this.emitted.sentences, pair)) {
        for (let i = 0; i < given.length; i++) this.cells[cell++] = this.wordPairs.add(given[i], word);
        this.cells[cell++] = this.wordPairs.add(EMPTY_WORD, word);
      }
    }
  }

  private normalize(counts: Float64Array): void {
    const { wordPairs, totals, probabilities } = this;
    const added = this.smoothed ? ADDED_COUNT : 0;
    const addedInAll = added * this.emitted.vocabularySize;
    totals.fill(0);
    for (let id = 0; id < counts.length; id++) totals[wordPairs.first(id)] += counts[id];
    for (let id = 0; id < counts.length; id++) {
      probabilities[id] = Math.max((counts[id] + added) / (totals[wordPairs.first(id)] + addedInAll || 1), 1e-30);
    }
  }
}
