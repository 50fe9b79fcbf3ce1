import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { expandWithinBeam } from '../../../src/engine/transducers/beam';
import { compose, Composition } from '../../../src/engine/transducers/compose';
import { distancesFromStart, distancesToEnd } from '../../../src/engine/transducers/distance';
import { linearAcceptor, NONE, sharedFst, type Fst } from '../../../src/engine/transducers/fst';
import { expand } from '../../../src/engine/transducers/lazy';
import { project, prune, trim } from '../../../src/engine/transducers/operations';
import { shortestPaths } from '../../../src/engine/transducers/paths';
import { LOG } from '../../../src/engine/transducers/semiring';
import { parseFst } from '../../../src/engine/transducers/text';
import { allPaths, randomFst, spelled, type ListedPath } from '../../support/transducers';

const fstOf = (lines: string) => parseFst(lines.replaceAll(';', '\n'), 'test');
const OPEN_BEAM = { beam: Infinity, width: Infinity };

function forRandom(check: (draw: (options?: { cyclic: boolean }) => Fst) => void) {
  const random = new Random(1);
  for (let run = 0; run < 150; run++) check((options) => randomFst(random, options));
}

const joined = (lefts: ListedPath[], rights: ListedPath[]) =>
  lefts.flatMap((left) =>
    rights
      .filter((right) => right.input === left.output)
      .map((right) => ({ ...left, output: right.output, weight: left.weight + right.weight, rightTags: right.tags })),
  );

describe('composition', () => {
  it('has exactly one path for each pair of paths that fit, epsilons or not', () => {
    forRandom((draw) => {
      const [left, right] = [draw(), draw()];
      expect(spelled(allPaths(compose(left, right)))).toEqual(spelled(joined(allPaths(left), allPaths(right))));
    });
  });

  it('traces each path back to its pair', () => {
    forRandom((draw) => {
      const [left, right] = [draw(), draw()];
      const lazy = new Composition(left, right);
      const traced = allPaths(expand(lazy)).map(({ tags }) => {
        const origins = tags.map((tag) => lazy.origin(tag));
        return `${origins.map((origin) => origin.left).filter((tag) => tag !== NONE)}|${origins.flatMap((origin) => origin.right)}`;
      });
      expect(traced.sort()).toEqual(joined(allPaths(left), allPaths(right)).map((path) => `${path.tags}|${path.rightTags}`).sort());
    });
  });

  it('cascades lazily, and an open beam loses nothing', () => {
    forRandom((draw) => {
      const parts = [draw(), draw(), draw()];
      const lattice = expandWithinBeam(new Composition(new Composition(parts[0], parts[1]), sharedFst(parts[2])), OPEN_BEAM);
      expect(spelled(allPaths(lattice))).toEqual(spelled(parts.map((part) => allPaths(part)).reduce(joined)));
    });
  });

  describe('with failure arcs', () => {
    // State 0 knows only label 1 and falls back to 1, which falls back to 2. Tags are line numbers.
    const model = fstOf('0 0 1 1 8; 0 1 9 0 1; 1 2 9 0 2; 2 0 1 1 0.25; 2 0 2 2 0.5; 2 16');

    it('backs off only when no arc fits, even if that would be cheaper, and at the end', () => {
      const lazy = new Composition(linearAcceptor([1, 2]), model, { failure: 9 });
      const paths = allPaths(expand(lazy));
      expect(spelled(paths)).toEqual([`12:12/${8 + (1 + 2 + 0.5) + (1 + 2 + 16)}`]);
      expect(paths[0].tags.map((tag) => lazy.origin(tag))).toEqual([{ left: 0, right: [1] }, { left: 1, right: [2, 3, 5] }]);
    });

    it('accepts nothing when the last state has no arc either', () => {
      expect(compose(linearAcceptor([3]), model, { failure: 9 }).start).toBe(NONE);
    });

    it('refuses a cycle of them, and their label in the input', () => {
      expect(() => compose(linearAcceptor([1]), fstOf('0 1 9 0; 1 0 9 0'), { failure: 9 })).toThrow('form a cycle');
      expect(() => compose(linearAcceptor([9]), model, { failure: 9 })).toThrow('writes the failure label');
    });
  });
});

describe('a beam search', () => {
  const search = (input: number[], model: string, options: Parameters<typeof expandWithinBeam>[1]) =>
    allPaths(expandWithinBeam(new Composition(linearAcceptor(input), fstOf(model)), options)).map(({ output }) => output);
  const threeWays = '0 1 1 1 1; 0 2 1 2 2; 0 3 1 3 5; 1 4 1 0; 2 4 1 0; 3 4 1 0; 4';

  it('drops states outside the beam or beyond the width', () => {
    expect(search([1, 1], threeWays, { beam: 2, width: 9 })).toEqual(['1', '2']);
    expect(search([1, 1], threeWays, { beam: 9, width: 1 })).toEqual(['1']);
  });

  it('ranks by the lookahead too', () => {
    expect(search([1, 1], threeWays, { beam: 9, width: 1, lookahead: (state) => (state === 1 ? 3 : 0) })).toEqual(['2']);
  });

  it('widens until it gets past a dead end', () => {
    expect(search([1, 1, 1], '0 1 1 1; 1 2 1 1; 0 3 1 2 90; 3 3 1 2; 3', { beam: 0, width: 1 })).toEqual(['222']);
  });

  it('ends when nothing is accepted', () => {
    expect(search([1, 2], threeWays, { beam: 0, width: 1 })).toEqual([]);
  });

  it('refuses a negative cycle and unordered input', () => {
    expect(() => search([1], '0 1 0 1 -1; 1 0 0 1; 0 2 1 1; 2', OPEN_BEAM)).toThrow('negative cost');
    expect(() => expandWithinBeam(new Composition(fstOf('0 1 1 1; 1 0 1 1; 1'), fstOf('0 0 1 1; 0')), OPEN_BEAM)).toThrow('topological');
  });
});

describe('shortest distance', () => {
  it('equals the least, or the sum, over all paths, in both directions', () => {
    forRandom((draw) => {
      const fst = draw();
      const paths = allPaths(fst);
      const total = -Math.log(paths.reduce((sum, { weight }) => sum + Math.exp(-weight), 0));
      expect(distancesToEnd(fst)[0]).toBe(paths[0].weight);
      expect(distancesToEnd(fst, LOG)[0]).toBeCloseTo(total, 9);
      expect(distancesFromStart(fst, LOG).map((cost, state) => cost + fst.finals[state]).reduce(LOG.plus)).toBeCloseTo(total, 9);
    });
  });

  it('sums a loop as a geometric series', () => {
    expect(distancesToEnd(fstOf('0 0 1 1 0.0078125; 0'), LOG)[0]).toBeCloseTo(Math.log(1 - Math.exp(-0.0078125)), 6);
  });

  it('refuses cycles that diverge', () => {
    expect(() => distancesFromStart(fstOf('0 1 1 1 1; 1 0 1 1 -2; 1'))).toThrow('does not converge');
    expect(() => distancesFromStart(fstOf('0 0 1 1; 0'), LOG)).toThrow('does not converge');
  });
});

describe('n-shortest paths', () => {
  const found = (fst: Fst, count: number, distinct = false) =>
    shortestPaths(fst, count, { distinct }).map((path) => ({ ...path, input: path.inputs.join(''), output: path.outputs.join('') }));
  const weights = (paths: { weight: number }[]) => paths.map(({ weight }) => weight);

  it('are all the paths when there are few', () => {
    forRandom((draw) => {
      const fst = draw();
      expect(spelled(found(fst, 1000))).toEqual(spelled(allPaths(fst)));
    });
  });

  it.each([false, true])('are the cheapest with cycles too (distinct: %s)', (distinct) => {
    forRandom((draw) => {
      const fst = draw({ cyclic: true });
      const listed = allPaths(fst, 14).filter((path, i, all) => !distinct || all.findIndex(({ output }) => output === path.output) === i);
      expect(weights(found(fst, 6, distinct)).filter((weight) => weight <= 14)).toEqual(weights(listed.slice(0, 6)));
    });
  });

  it('end on a free loop that writes nothing', () => {
    const loop = fstOf('0 0 0 0; 0 1 1 1; 1');
    expect([found(loop, 5).length, found(loop, 5, true).length]).toEqual([5, 1]);
  });
});

describe('pruning, projection and trimming', () => {
  it('prunes to exactly the arcs of the paths within the threshold', () => {
    forRandom((draw) => {
      const fst = draw();
      const paths = allPaths(fst);
      const near = paths.filter(({ weight }) => weight <= paths[0].weight + 1.5);
      expect(new Set(prune(fst, 1.5).tags)).toEqual(new Set(near.flatMap(({ tags }) => tags)));
    });
  });

  it.each(['input', 'output'] as const)('projects on the %s, ready to be composed', (side) => {
    forRandom((draw) => {
      const [left, fst] = [draw(), draw()];
      const expected = allPaths(fst).map((path) => ({ ...path, input: path[side], output: path[side] }));
      expect(spelled(allPaths(compose(left, project(fst, side))))).toEqual(spelled(joined(allPaths(left), expected)));
    });
  });

  it('takes a transducer that accepts nothing through every operation', () => {
    const empty = trim(fstOf('0 1 1 1; 2'));
    const lazy = new Composition(empty, empty);
    for (const fst of [empty, prune(empty, 1), project(empty, 'output'), expand(lazy), expandWithinBeam(lazy, OPEN_BEAM)]) {
      expect([fst.start, distancesFromStart(fst).length, shortestPaths(fst, 1)]).toEqual([NONE, 0, []]);
    }
  });
});
