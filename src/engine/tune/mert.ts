import { Random } from '../core/random';
import { CoordinateAscent, type Summit } from './coordinate-ascent';
import { searchLine } from './line-search';
import type { Optimizer } from './objective';
import { SearchSpace } from './scale';

const RESTARTS = 3;
const MOST_SWEEPS = 5;
const SMALL_GAIN = 0.05;

/** Minimum error rate training (Och 2003): exact line searches along each weight, from the start and from random points. */
export const mert: Optimizer = (pool, start, { spreads, seed }) => {
  const random = new Random(seed);
  const space = new SearchSpace(start, spreads);
  const ascent = new CoordinateAscent(pool, space, random);
  const climb = (point: Float64Array): Summit => ascent.climb(point, Array(MOST_SWEEPS).fill(searchLine), SMALL_GAIN);
  // The pool says little about weights far from those that filled it, so restarts stay within about one length of them.
  const reach = Math.sqrt(3 / space.start.length);
  let best = climb(space.start);
  for (let restart = 0; restart < RESTARTS; restart++) {
    const rival = climb(space.start.map((value) => value + reach * (2 * random.next() - 1)));
    if (rival.objective > best.objective) best = rival;
  }
  return space.weights(best.point);
};
