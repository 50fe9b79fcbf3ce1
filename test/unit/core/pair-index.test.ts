import { expect, it } from 'vitest';
import { PairIndex } from '../../../src/engine/core/pair-index';
import { Random } from '../../../src/engine/core/random';

it('numbers pairs as a Map would, through growth and clearing', () => {
  const random = new Random(1);
  const index = new PairIndex();
  for (const count of [5000, 3, 3, 200]) {
    const expected = new Map<string, number>();
    for (let i = 0; i < count; i++) {
      const [first, second] = [random.below(60) - 30, random.below(60)];
      const key = `${first} ${second}`;
      expect(index.find(first, second)).toBe(expected.get(key) ?? -1);
      if (!expected.has(key)) expected.set(key, expected.size);
      expect(index.add(first, second)).toBe(expected.get(key));
    }
    index.clear();
  }
});
