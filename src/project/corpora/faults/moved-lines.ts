import { diffArrays } from 'diff';
import { splitLines } from '../../../formats/io/lines';

/** Past this many changed lines, comparing takes too long, and all between the first and last change counts as changed. */
const MOST_CHANGES = 1000;

/** Where each line of `before` is in `after`, both counted from 1. A line that was edited or removed is nowhere. */
export function movedLines(before: string, after: string): (line: number) => number | undefined {
  if (before === after) return (line) => line;
  const [old, now] = [splitLines(before), splitLines(after)];
  const most = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === now[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const changes = diffArrays(old.slice(head, old.length - tail), now.slice(head, now.length - tail), { maxEditLength: MOST_CHANGES });
  const kept = [{ from: 0, count: head, shift: 0 }, { from: old.length - tail, count: tail, shift: now.length - old.length }];
  let [from, to] = [head, head];
  for (const { added, removed, count } of changes ?? []) {
    if (!added && !removed) kept.push({ from, count, shift: to - from });
    if (!added) from += count;
    if (!removed) to += count;
  }
  return (line) => {
    const run = kept.find(({ from: start, count }) => start < line && line <= start + count);
    return run && line + run.shift;
  };
}
