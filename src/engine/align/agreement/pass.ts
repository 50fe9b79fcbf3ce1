import type { Task } from '../../core/tasks';
import { rowAt, rowCount, type Rows, RowsBuilder } from '../../corpus/rows';
import type { SymmetrizationName } from '../symmetrize';
import { CERTAIN, LinkCounts, type PackedCounts } from './counts';
import { decodePosteriors } from './decode';
import { LinkScorer } from './link-scorer';
import { diagonalTension, expectNearDiagonal, JumpModel } from './positions';
import { certainLink, weightedLink } from './weighted-links';
import type { SpelledSide } from './word-forms';

/** Weighted links for every `stride`th pair from `first` on, a row each. */
export interface ShardLinks {
  readonly first: number;
  readonly stride: number;
  readonly rows: Rows;
}

export interface PassInput {
  readonly source: SpelledSide;
  readonly target: SpelledSide;
  readonly counts: PackedCounts;
  /** Forward and backward jump weights. Without them the pass prefers the diagonal. */
  readonly jumps?: readonly Float32Array[];
  /** The shard is the pairs from `first` up to `end`, of which the pass takes every `stride`th. */
  readonly first: number;
  readonly end: number;
  readonly stride: number;
  /** The shard's share of `counts`; absent in the first pass. */
  readonly previous?: ShardLinks;
  /** The posteriors are spread too thin for their product to register. */
  readonly diffuse?: boolean;
  /** Lighter links are dropped. */
  readonly leastWeight: number;
  /** In the last pass: how to choose the links, which then all count as certain. */
  readonly decoding?: SymmetrizationName;
}

export interface PassOutput extends ShardLinks {
  readonly jumpTallies: Float64Array[];
}

/** So many pairs of a shard are enough to learn jump widths from. */
const JUMP_SAMPLE = 600;

/** One E-step over one shard, in both directions at once. */
export const passTask: Task<PassInput, PassOutput> = {
  name: 'align.agreement-pass',
  run(input, progress) {
    const { first, end, stride, decoding } = input;
    const scorer = new LinkScorer(new LinkCounts(input.counts));
    const models = input.jumps?.map((weights) => new JumpModel(weights));
    const tension = diagonalTension(input.source.sentences.items.length);
    const countingStride = Math.ceil((end - first) / stride / JUMP_SAMPLE);
    const rows = new RowsBuilder();
    for (let pair = first, done = 0; pair < end; pair += stride, done++) {
      const source = { forms: input.source.forms, words: rowAt(input.source.sentences, pair) };
      const target = { forms: input.target.forms, words: rowAt(input.target.sentences, pair) };
      if (source.words.length > 0 && target.words.length > 0) {
        scorer.score(source, target, input.previous && linksOf(input.previous, pair));
        [scorer.forward, scorer.backward].forEach((grid, direction) => {
          if (models) models[direction].expect(grid, !decoding && done % countingStride === 0);
          else expectNearDiagonal(grid, tension);
        });
        if (decoding) for (const packed of decodePosteriors(scorer, decoding)) rows.push(certainLink(packed));
        else pushAgreement(scorer, input, rows);
      }
      rows.endRow();
      if (done % 4096 === 4095) progress((pair - first) / (end - first));
    }
    progress(1);
    return { first, stride, rows: rows.build(), jumpTallies: models?.map(({ table }) => table.tallies) ?? [] };
  },
};

function linksOf({ first, stride, rows }: ShardLinks, pair: number): Int32Array | undefined {
  const row = (pair - first) / stride;
  return Number.isInteger(row) && row < rowCount(rows) ? rowAt(rows, row) : undefined;
}

/** A link counts as the product of its two posteriors (Liang, Taskar and Klein 2006), or its root if they are diffuse. */
function pushAgreement(
  { forward, backward }: LinkScorer, { diffuse, leastWeight }: PassInput, rows: RowsBuilder,
): void {
  const height = forward.given.length;
  const width = backward.given.length;
  for (let i = 0; i < height; i++) {
    for (let j = 0; j < width; j++) {
      const one = forward.posteriors[j * (height + 1) + i];
      const other = backward.posteriors[i * (width + 1) + j];
      const count = diffuse ? Math.sqrt(one * other) : one * other;
      const weight = (CERTAIN * count + 0.5) | 0;
      if (weight >= leastWeight) rows.push(weightedLink(i, j, weight));
    }
  }
}
