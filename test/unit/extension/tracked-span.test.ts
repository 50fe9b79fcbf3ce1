import fc from 'fast-check';
import { expect, it } from 'vitest';
import { trackSpan } from '../../../src/extension/tracked-span';

it('a tracked span holds the same letters after any edit that does not reach inside it', () => {
  const before = 'abcdefghijklmnop';
  fc.assert(fc.property(fc.nat(15), fc.nat(5), fc.stringMatching(/^[0-9]{1,4}$/), (rangeOffset, rangeLength, text) => {
    const after = before.slice(0, rangeOffset) + text + before.slice(rangeOffset + rangeLength);
    const span = trackSpan({ start: 5, end: 9 }, [{ rangeOffset, rangeLength, text }]);
    expect(span && after.slice(span.start, span.end)).toBe(after.includes('fghi') ? 'fghi' : undefined);
  }), { seed: 1, numRuns: 300 });
});
