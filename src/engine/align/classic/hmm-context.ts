import { Grid } from '../grid';
import { firstJump, JUMPS } from '../jumps';
import { Trellis } from '../trellis';
import { Distributions } from './distributions';
import { openJumps, Transitions } from './hmm';
import { CLASSES, classOf, openTable, type Parameters, type WordModel } from './word-model';

/** The weight of the context-dependent part of the lexicon. */
export const CONTEXT_SHARE = 0.05;
const PRIOR_STRENGTH = 20;
const UNLISTED_SHARE = 1e-6;

/**
 * The context-dependent HMM. With G for a word's class, f' the previous emitted word and e' the last given word used:
 *   p(i | i', f', I)  = q(i - i' | G(f')), normalised over the sentence
 *   p(f | f', e', e)  = (1 - λ) t(f | e) + λ p(G(f) | G(f'), G(e'), G(e)) p(f | G(f))
 * Emissions depend on the transition, so they are folded into a matrix for each step.
 */
export class ContextHmm implements WordModel {
  private readonly trellis = new Trellis(0, true);
  /** The pair with every emission 1. */
  private readonly bare = new Grid();
  private readonly transitions: Transitions;
  private readonly classLexicon: Distributions;

  constructor(private readonly parameters: Parameters) {
    const jumps = openJumps(parameters);
    const prior = (entry: number): number => jumps[entry % JUMPS];
    const weights = openTable(parameters, 'class-jumps', (CLASSES + 1) * JUMPS, prior);
    const run = (state: number, _length: number, context: number): number => context * JUMPS + firstJump(state);
    this.transitions = new Transitions(parameters.smoothed, weights, prior, run);
    const size = (CLASSES + 1) ** 2 * CLASSES ** 2;
    this.classLexicon = new Distributions(openTable(parameters, 'class-lexicon', size, () => 1 / CLASSES), CLASSES);
    this.bare.emissions.fill(1);
  }

  /** With `counting`, the posteriors hold only the share that t(f | e) explains, which is what it must learn from. */
  expect(grid: Grid, counting: boolean): number {
    const { bare, trellis } = this;
    const { given, emitted } = grid;
    const givenClasses = [CLASSES, ...Array.from(given, (word) => classOf(this.parameters.givenClasses, word))];
    const emittedClasses = [CLASSES, ...Array.from(emitted, (word) => classOf(this.parameters.emittedClasses, word))];
    bare.given = given;
    bare.emitted = emitted;
    for (let j = 0; j < emitted.length; j++) this.writeStep(grid, j, givenClasses, emittedClasses);
    const logLikelihood = trellis.run(bare, counting);
    grid.posteriors.set(bare.posteriors.subarray(0, emitted.length * (given.length + 1)));
    for (let j = 0; counting && j < emitted.length; j++) this.countStep(grid, j, givenClasses, emittedClasses);
    return logLikelihood;
  }

  maximize(): void {
    this.transitions.reestimate();
    this.classLexicon.reestimate(this.parameters.smoothed ? PRIOR_STRENGTH : 0);
  }

  /** Both lists of classes open with that of "no word yet". */
  private writeStep({ emitted, emissions }: Grid, j: number, givenClasses: number[], emittedClasses: number[]): void {
    const { transitions } = this.trellis;
    const width = givenClasses.length;
    const share = this.contextShare(emitted[j]);
    this.transitions.write(transitions, j * width * width, width - 1, emittedClasses[j]);
    for (let state = 0, cell = j * width * width; state < width; state++) {
      for (let i = 0; i < width - 1; i++) {
        const row = contextRow(emittedClasses[j], givenClasses[state], givenClasses[i + 1]);
        const byContext = share * this.classLexicon.get(row, emittedClasses[j + 1]);
        transitions[cell++] *= (1 - CONTEXT_SHARE) * emissions[j * width + i] + byContext;
      }
      transitions[cell++] *= emissions[j * width + width - 1];
    }
  }

  private countStep(
    { emitted, emissions, posteriors }: Grid, j: number, givenClasses: number[], emittedClasses: number[],
  ): void {
    const { counts } = this.trellis;
    const width = givenClasses.length;
    const share = this.contextShare(emitted[j]);
    this.transitions.observe(counts, j * width * width, width - 1, emittedClasses[j]);
    for (let i = 0; i < width - 1; i++) {
      const byWord = (1 - CONTEXT_SHARE) * emissions[j * width + i];
      posteriors[j * width + i] = 0;
      for (let state = 0; state < width; state++) {
        const row = contextRow(emittedClasses[j], givenClasses[state], givenClasses[i + 1]);
        const byContext = share * this.classLexicon.get(row, emittedClasses[j + 1]);
        const count = counts[(j * width + state) * width + i] / (byWord + byContext);
        posteriors[j * width + i] += count * byWord;
        this.classLexicon.count(row, emittedClasses[j + 1], count * byContext);
      }
    }
  }

  /** λ p(word | its class). */
  private contextShare(word: number): number {
    return CONTEXT_SHARE * (this.parameters.classShares[word] || UNLISTED_SHARE);
  }
}

function contextRow(previousEmitted: number, previousGiven: number, given: number): number {
  return (previousEmitted * (CLASSES + 1) + previousGiven) * CLASSES + given;
}
