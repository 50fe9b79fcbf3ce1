import fc from 'fast-check';
import { expect, it } from 'vitest';
import { eachString, packStrings } from '../../../src/engine/corpus/strings';

it('unpacks any strings as they were, across many blocks', () => {
  const text = fc.oneof(fc.string({ unit: 'binary', size: 'medium' }), fc.constantFrom('', '\ufeff', '\n', 'half \ud83d', '😀'.repeat(2000)));
  fc.assert(fc.property(fc.array(text, { size: 'medium' }), (strings) => {
    expect([...eachString(packStrings(strings))]).toEqual(strings.map((string) => string.toWellFormed()));
  }), { seed: 1, numRuns: 50 });
});
