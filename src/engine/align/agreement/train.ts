import { sharedCopy } from '../../core/memory';
import { type Executor, type Progress, splitProgress } from '../../core/tasks';
import { link } from '../../corpus/links';
import { eachRow, rowCount, type Rows, RowsBuilder } from '../../corpus/rows';
import { jumpPrior, JUMPS } from '../jumps';
import { sampleStride } from '../pieces';
import type { SymmetrizationName } from '../symmetrize';
import { WeightTable } from '../weight-table';
import { NO_COUNTS, type PackedCounts } from './counts';
import { type PassOutput, passTask } from './pass';
import { tallyLinks } from './tally';
import { certainLink, weightedSource, weightedTarget } from './weighted-links';
import type { SpelledBitext } from './word-forms';

export interface AgreementData {
  /** The counts of the corpus's final links. */
  readonly counts: PackedCounts;
  /** Forward and backward jump weights. */
  readonly jumps: Float32Array[];
}

interface Pass {
  readonly jumps: boolean;
  /** Its posteriors are expected to be spread thin. */
  readonly diffuse?: boolean;
  /** Early passes only have to point the later ones the right way, so they take a sample of at most so many cells. */
  readonly cells: number;
}

const FIRST_PASS: Pass = { jumps: false, diffuse: true, cells: 0.7e6 };
const LATER_PASSES: readonly Pass[] = [
  { jumps: false, cells: 0.7e6 },
  { jumps: false, cells: 0.7e6 },
  { jumps: true, cells: 1.5e6 },
  { jumps: true, cells: Infinity },
  { jumps: true, cells: Infinity },
];
const SHARDS = 8;
const WORKING_LOAD = 0.4;
const STORED_LOAD = 0.7;

/** Trains the HMMs of both directions together, on one table of the links that they agree on. */
export async function trainAgreement(
  bitext: SpelledBitext, symmetrization: SymmetrizationName, executor: Executor, progress: Progress,
): Promise<{ links: Rows; data: AgreementData }> {
  const { source, target } = bitext;
  const boundary = (shard: number): number => Math.ceil((shard * rowCount(source.sentences)) / SHARDS);
  const passes = passesFor(source.sentences.items.length);
  const strides = passes.map(({ cells }) => sampleStride(bitext, cells));
  const work = strides.reduce((sum, stride) => sum + 1 / stride, 0);
  const jumps = untrainedJumps();
  let counts = NO_COUNTS;
  let shards: PassOutput[] = [];
  let done = 0;
  for (const [pass, stride] of strides.entries()) {
    const last = pass === passes.length - 1;
    const settings = {
      source, target, counts, stride,
      jumps: passes[pass].jumps ? jumps : undefined,
      diffuse: passes[pass].diffuse,
      leastWeight: leastWeight(source.sentences.items.length / stride),
      decoding: last ? symmetrization : undefined,
    };
    const reports = splitProgress((fraction) => progress(Math.min(1, (done + fraction / stride) / work)), SHARDS);
    const previous = shards;
    shards = await Promise.all(reports.map((report, shard) => {
      const input = { ...settings, first: boundary(shard), end: boundary(shard + 1), previous: previous[shard] };
      return executor.run(passTask, input, report);
    }));
    counts = tallyLinks(source, target, shards, last ? STORED_LOAD : WORKING_LOAD);
    if (passes[pass].jumps && !last) reestimateJumps(jumps, shards);
    done += 1 / stride;
  }
  return { links: plainLinks(shards), data: { counts, jumps } };
}

/** The model that links found by another aligner imply. */
export function agreementFromLinks({ source, target }: SpelledBitext, { items, starts }: Rows): AgreementData {
  const shard = { first: 0, stride: 1, rows: { items: items.map(certainLink), starts } };
  return { counts: tallyLinks(source, target, [shard], STORED_LOAD), jumps: untrainedJumps() };
}

/** In a tiny corpus, links off the diagonal take longer to gather the evidence that the HMMs need to keep them. */
function passesFor(runningWords: number): Pass[] {
  return [...new Array<Pass>(runningWords < 1e4 ? 4 : 1).fill(FIRST_PASS), ...LATER_PASSES];
}

function untrainedJumps(): Float32Array[] {
  const weights = Array.from({ length: JUMPS }, (_, entry) => jumpPrior(entry));
  return [sharedCopy(Float32Array, weights), sharedCopy(Float32Array, weights)];
}

/** Right links far from the diagonal start out faint, so faint links are dropped only where they would fill the memory. */
function leastWeight(runningWords: number): number {
  return runningWords > 2e6 ? 8 : runningWords > 1e5 ? 2 : 1;
}

function reestimateJumps(jumps: Float32Array[], shards: readonly PassOutput[]): void {
  jumps.forEach((weights, direction) => {
    const table = new WeightTable(weights);
    for (const { jumpTallies } of shards) jumpTallies[direction].forEach((value, k) => (table.tallies[k] += value));
    table.reestimate(20, jumpPrior);
  });
}

function plainLinks(shards: readonly PassOutput[]): Rows {
  const links = new RowsBuilder();
  for (const { rows } of shards) {
    for (const row of eachRow(rows)) {
      for (const packed of row) links.push(link(weightedSource(packed), weightedTarget(packed)));
      links.endRow();
    }
  }
  return links.build();
}
