import type { Task } from '../../engine/core/tasks';
import type { Side } from '../../engine/corpus/bitext';
import type { PackedStrings } from '../../engine/corpus/strings';
import { encodeCorpus, type TextHabits, type TextOptions } from '../../engine/text/corpus-text';

export const encodeTask: Task<{ segments: PackedStrings; options: TextOptions }, { side: Side; habits: TextHabits }> = {
  name: 'encode',
  run: ({ segments, options }) => encodeCorpus(segments, options),
};
