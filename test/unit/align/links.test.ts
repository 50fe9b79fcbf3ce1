import { describe, expect, it } from 'vitest';
import { parseGoldLinks, scoreAlignments } from '../../../src/engine/align/error-rate';
import { symmetrize } from '../../../src/engine/align/symmetrize';
import { formatLinks, parseLinks } from '../../../src/engine/corpus/links';

describe('symmetrising', () => {
  // Both directions hold 0-0. One holds 0-1 and 0-4, the other 3-3 and 2-0; position 5 is the empty word.
  const sourceOf = [0, 0, 5, 5, 0];
  const targetOf = [0, 5, 0, 3, 5];

  it.each([
    ['intersection', '0-0'],
    ['union', '0-0 0-1 0-4 2-0 3-3'],
    // 0-1 touches 0-0, and 3-3 joins two free words; 0-4 and 2-0 do neither.
    ['grow-diag-final-and', '0-0 0-1 3-3'],
  ] as const)('by %s gives %s', (name, expected) => {
    expect(formatLinks(symmetrize(sourceOf, targetOf, name))).toBe(expected);
  });
});

describe('the alignment error rate', () => {
  it('does not count a possible link against precision or recall', () => {
    // 3 found, 2 sure, 1 found and sure, 2 found and possible: 1 - (1 + 2) / (3 + 2).
    const score = scoreAlignments([parseLinks('0-0 1-2 2-2')!], [parseGoldLinks('0-0 1-1 1?2 3p3')!]);
    expect(score).toEqual({ errorRate: 0.4, precision: 2 / 3, recall: 0.5 });
  });

  it('refuses a gold line that is not links', () => {
    expect(parseGoldLinks('0-0 one-two')).toBeUndefined();
  });
});
