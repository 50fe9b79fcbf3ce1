import { BLEU_WIDTH } from '../metrics/bleu';
import { smoothedBleu } from './objective';
import { addStatistics, type PackedPool } from './pool';

export interface LineOptimum {
  readonly step: number;
  readonly objective: number;
}

/** From `step` on, candidate `to` outscores `from`. */
interface Crossing {
  readonly step: number;
  readonly from: number;
  readonly to: number;
}

/** Intervals narrower than this come from rounding, and no decoder would land in them. */
const NARROWEST = 1e-6;
/** How far to go past the last crossing when the best interval has no end. */
const OVERSHOOT = 0.1;

/**
 * Och's (2003) exact line search. Each candidate scores `offsets + step * slopes`, so a sentence's winner changes
 * only at the corners of the upper envelope of its lines, and BLEU is constant between those. Returns the middle of
 * the best interval; of equally good ones, the nearest.
 */
export function searchLine(pool: PackedPool, offsets: Float64Array, slopes: Float32Array): LineOptimum {
  const statistics = new Float64Array(BLEU_WIDTH);
  const crossings: Crossing[] = [];
  for (let sentence = 0; sentence + 1 < pool.starts.length; sentence++) {
    const [start, end] = [pool.starts[sentence], pool.starts[sentence + 1]];
    if (start < end) addStatistics(statistics, pool, traceEnvelope(offsets, slopes, start, end, crossings), 1);
  }
  crossings.sort((a, b) => a.step - b.step);
  let best: LineOptimum = { step: 0, objective: -Infinity };
  let low = -Infinity;
  for (let i = 0; i <= crossings.length; i++) {
    const high = i < crossings.length ? crossings[i].step : Infinity;
    if (high - low > NARROWEST) {
      const objective = smoothedBleu(statistics);
      const step = pointWithin(low, high);
      const nearer = objective === best.objective && Math.abs(step) < Math.abs(best.step);
      if (objective > best.objective || nearer) best = { step, objective };
    }
    if (i === crossings.length) break;
    addStatistics(statistics, pool, crossings[i].from, -1);
    addStatistics(statistics, pool, crossings[i].to, 1);
    low = high;
  }
  return best;
}

function pointWithin(low: number, high: number): number {
  if (low === -Infinity) return Math.min(0, high - OVERSHOOT);
  return high === Infinity ? Math.max(0, low + OVERSHOOT) : (low + high) / 2;
}

/** Appends the envelope's corners, which are too few to pay for a sort, and returns the winner at minus infinity. */
function traceEnvelope(offsets: Float64Array, slopes: Float32Array, start: number, end: number, crossings: Crossing[]): number {
  let first = start;
  for (let line = start + 1; line < end; line++) {
    if (slopes[line] < slopes[first] || (slopes[line] === slopes[first] && offsets[line] > offsets[first])) first = line;
  }
  for (let from = first; ; ) {
    let to = -1;
    let step = Infinity;
    for (let line = start; line < end; line++) {
      if (slopes[line] <= slopes[from]) continue;
      const meeting = (offsets[from] - offsets[line]) / (slopes[line] - slopes[from]);
      if (meeting < step) {
        to = line;
        step = meeting;
      }
    }
    if (to < 0) return first;
    crossings.push({ step, from, to });
    from = to;
  }
}
