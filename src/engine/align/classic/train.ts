import { type Executor, type Progress, splitProgress } from '../../core/tasks';
import type { Bitext } from '../../corpus/bitext';
import { rowCount, type Rows, RowsBuilder } from '../../corpus/rows';
import { type SymmetrizationName, symmetrize } from '../symmetrize';
import { type DirectionData, directionTask } from './direction';
import type { ClassicName } from './models';

export interface ClassicData {
  /** p(target | source). */
  readonly forward: DirectionData;
  /** p(source | target). */
  readonly backward: DirectionData;
}

/** Trains the two directions apart, side by side, and merges their links. */
export async function trainClassic(
  { source, target }: Bitext, name: ClassicName, symmetrization: SymmetrizationName, executor: Executor, progress: Progress,
): Promise<{ links: Rows; data: ClassicData }> {
  const reports = splitProgress(progress, 2);
  const [forward, backward] = await Promise.all([
    executor.run(directionTask, { name, given: source, emitted: target }, reports[0]),
    executor.run(directionTask, { name, given: target, emitted: source }, reports[1]),
  ]);
  const links = new RowsBuilder();
  for (let pair = 0; pair < rowCount(source.sentences); pair++) {
    const sourceOf = forward.columns.subarray(target.sentences.starts[pair], target.sentences.starts[pair + 1]);
    const targetOf = backward.columns.subarray(source.sentences.starts[pair], source.sentences.starts[pair + 1]);
    links.add(symmetrize(sourceOf, targetOf, symmetrization));
  }
  return { links: links.build(), data: { forward: forward.data, backward: backward.data } };
}
