import type { Span } from '../text/token';

/** A stretch of the first sequence that the second has otherwise. Either may be empty. */
export interface Edit {
  readonly first: Span;
  readonly second: Span;
}

/** Beyond this many cells, all between the first difference and the last counts as one edit. */
const LARGEST_TABLE = 1 << 20;

/** The stretches that differ, by the fewest insertions, deletions and replacements, and then by the most items kept. */
export function editsBetween<T>(first: ArrayLike<T>, second: ArrayLike<T>): Edit[] {
  if (first.length * second.length > LARGEST_TABLE) return outerEdit(first, second);
  const width = second.length + 1;
  // An edit costs more than all kept items can earn. Costs are those of the rest, from each pair of positions on.
  const edit = Math.min(first.length, second.length) + 1;
  const costs = new Int32Array((first.length + 1) * width);
  for (let i = first.length; i >= 0; i--) {
    for (let j = second.length; j >= 0; j--) {
      const at = i * width + j;
      if (i === first.length || j === second.length) costs[at] = edit * (first.length - i + second.length - j);
      else costs[at] = Math.min(costs[at + width + 1] + (first[i] === second[j] ? -1 : edit), costs[at + width] + edit, costs[at + 1] + edit);
    }
  }
  const edits: Edit[] = [];
  for (let i = 0, j = 0; i < first.length || j < second.length; ) {
    const at = i * width + j;
    const both = i < first.length && j < second.length;
    if (both && first[i] === second[j] && costs[at] === costs[at + width + 1] - 1) {
      i++;
      j++;
      continue;
    }
    if (edits.at(-1)?.first.end !== i || edits.at(-1)?.second.end !== j) edits.push({ first: { start: i, end: i }, second: { start: j, end: j } });
    if (both && costs[at] === costs[at + width + 1] + edit) [i, j] = [i + 1, j + 1];
    else if (i < first.length && costs[at] === costs[at + width] + edit) i++;
    else j++;
    edits[edits.length - 1].first.end = i;
    edits[edits.length - 1].second.end = j;
  }
  return edits;
}

function outerEdit<T>(first: ArrayLike<T>, second: ArrayLike<T>): Edit[] {
  const shorter = Math.min(first.length, second.length);
  let [start, tail] = [0, 0];
  while (start < shorter && first[start] === second[start]) start++;
  while (start + tail < shorter && first[first.length - 1 - tail] === second[second.length - 1 - tail]) tail++;
  const same = start === first.length && start === second.length;
  return same ? [] : [{ first: { start, end: first.length - tail }, second: { start, end: second.length - tail } }];
}
