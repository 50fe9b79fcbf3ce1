import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { type Kernels, ROW, Vectors } from '../../../src/engine/neural/vectors';

/** Five random vectors: their addresses, and copies of their numbers. */
function setUp() {
  const vectors = new Vectors();
  // Past the first page, so that the memory has had to grow.
  vectors.allocate(300);
  const first = vectors.allocate(5);
  vectors.randomize(first, 5, new Random(1), 1);
  const at = [0, 1, 2, 3, 4].map((row) => first + row * ROW);
  return { vectors, at, numbers: at.map((address) => [...vectors.floats(address, 1)]) };
}

describe('the SIMD kernels', () => {
  it.each<[string, (kernels: Kernels, at: number[]) => void, (a: number, b: number, c: number) => number]>([
    ['clear', (kernels, [a]) => kernels.clear(a), () => 0],
    ['copy', (kernels, [a, b]) => kernels.copy(a, b), (_a, b) => b],
    ['add', (kernels, [a, b]) => kernels.add(a, b), (a, b) => a + b],
    ['addScaled', (kernels, [a, b]) => kernels.addScaled(a, b, -3), (a, b) => a - 3 * b],
    ['addProduct', (kernels, [a, b, c]) => kernels.addProduct(a, b, c, 2), (a, b, c) => a + 2 * b * c],
    ['rectify', (kernels, [a]) => kernels.rectify(a), (a) => Math.max(a, 0)],
    ['keepActive', (kernels, [a, b]) => kernels.keepActive(a, b), (a, b) => (b > 0 ? a : 0)],
  ])('%s equals plain arithmetic, and writes to its first vector alone', (_name, run, plain) => {
    const { vectors, at, numbers: [a, b, c] } = setUp();
    run(vectors.kernels, at);
    expect([...vectors.floats(at[0], 1)]).toEqual(a.map((value, i) => expect.closeTo(plain(value, b[i], c[i]), 5)));
    expect([...vectors.floats(at[1], 2)]).toEqual([...b, ...c]);
  });

  it('sum as plain arithmetic does', () => {
    const { vectors: { kernels }, at, numbers: [a, b, c, d, weights] } = setUp();
    expect(kernels.dot(at[0], at[1])).toBeCloseTo(a.reduce((sum, value, i) => sum + value * b[i], 0), 4);
    expect(kernels.rectifiedDot(at[0], at[1], at[2], at[3], at[4]))
      .toBeCloseTo(weights.reduce((sum, weight, i) => sum + weight * Math.max(a[i] + b[i] + c[i] + d[i], 0), 0), 4);
  });
});
