import type { Executor, Progress } from '../core/tasks';
import type { Bitext } from '../corpus/bitext';
import type { Rows } from '../corpus/rows';
import { CLASSIC_ALIGNERS } from './classic/models';
import { type ClassicData, trainClassic } from './classic/train';
import { cutIntoPieces, joinPieces, splitEvenly } from './pieces';
import { type SymmetrizationName, SYMMETRIZATIONS } from './symmetrize';

export { type SymmetrizationName, SYMMETRIZATIONS };

/** The default comes first. */
export const ALIGNERS = CLASSIC_ALIGNERS;
export type AlignerName = (typeof ALIGNERS)[number];

export interface AlignOptions {
  readonly aligner: AlignerName;
  readonly symmetrization?: SymmetrizationName;
}

export interface AlignerData {
  readonly version: 1;
  readonly aligner: AlignerName;
  readonly symmetrization: SymmetrizationName;
  readonly classic: ClassicData;
}

/** Learns to align from the bitext alone, and gives one row of links for each pair. */
export async function trainAligner(
  bitext: Bitext, options: AlignOptions, executor: Executor, progress: Progress,
): Promise<{ links: Rows; model: AlignerData }> {
  const { aligner, symmetrization = SYMMETRIZATIONS[0] } = options;
  const { pieces, firstPieces } = cutIntoPieces(bitext, splitEvenly);
  const { links, data } = await trainClassic(pieces, aligner, symmetrization, executor, progress);
  return { links: joinPieces(links, pieces, firstPieces), model: { version: 1, aligner, symmetrization, classic: data } };
}
