import { clusterWords } from '../../classes/cluster';
import type { Executor, Task } from '../../core/tasks';
import type { Bitext, Side } from '../../corpus/bitext';
import { UNKNOWN } from '../../corpus/vocabulary';

/** Each array gives a class below `count` by word id. */
export interface WordClasses {
  readonly count: number;
  readonly source: Int32Array;
  readonly target: Int32Array;
}

export const clusterTask: Task<{ side: Side; count: number }, Int32Array> = {
  name: 'word-classes',
  run: ({ side, count }) => clusterWords(side, count),
};

export async function clusterBitext(bitext: Bitext, count: number, executor: Executor): Promise<WordClasses> {
  const [source, target] = await Promise.all([bitext.source, bitext.target].map((side) => executor.run(clusterTask, { side, count })));
  return { count, source, target };
}

/** A word newer than the classes gets that of the unknown word. */
export function classOf(classes: Int32Array, word: number): number {
  return classes[word < classes.length ? word : UNKNOWN];
}
