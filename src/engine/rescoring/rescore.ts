import { arcFeatures, arcScores, type Lattice, LatticeBuilder } from '../lattice/lattice';
import type { FeatureInfo } from '../search/features';

/** A weighted acceptor of output words, which may read them in several ways. */
export interface Rescorer {
  /** That of a log probability; then, if it counts anything, that of the count. */
  readonly features: readonly FeatureInfo[];
  /** Readies it for a lattice, and gives the first state. */
  start(): number;
  /** From a state that can finish, it offers at least one other that can. */
  read(state: number, word: number, offer: (next: number, logProbability: number, count: number) => void): void;
  /** The log probability of ending the sentence here; -Infinity where it cannot end. */
  finish(state: number): number;
}

/** One way to read the words of an arc, from the node `from` of the new lattice. */
interface Reading {
  readonly arc: number;
  readonly from: number;
  readonly state: number;
  readonly logProbability: number;
  readonly count: number;
}

/** A node of the new lattice. */
interface Arrival {
  readonly state: number;
  score: number;
  readonly readings: Reading[];
}

const FINISHED = -1;

/**
 * Composes a lattice with a rescorer, whose features are added after its own; `weights` covers both. A node is split
 * by the rescorer's states, of which the best `width` are kept. Some nodes of the result may be dead ends.
 */
export function rescoreLattice(lattice: Lattice, weights: ArrayLike<number>, rescorer: Rescorer, width: number): Lattice {
  const { featureCount, from, to, nodeCount } = lattice;
  const values = new Float64Array(featureCount + rescorer.features.length);
  const countWeight = rescorer.features.length > 1 ? weights[featureCount + 1] : 0;
  const gain = ({ logProbability, count }: Reading): number => weights[featureCount] * logProbability + countWeight * count;
  const scores = arcScores(lattice, weights);
  const builder = new LatticeBuilder(values.length);
  const nodes = [{ state: rescorer.start(), score: 0 }];
  // By old node: its new nodes run from its entry up to the next.
  const firstNodes = [0, 1];
  for (let node = 1, arc = 0; node < nodeCount; node++) {
    const arrivals = new Map<number, Arrival>();
    for (; to[arc] === node; arc++) {
      for (let before = firstNodes[from[arc]]; before < firstNodes[from[arc] + 1]; before++) {
        const first = { arc, from: before, state: nodes[before].state, logProbability: 0, count: 0 };
        for (const reading of readArc(lattice, first, rescorer, gain, node === nodeCount - 1)) {
          arrive(arrivals, reading, nodes[before].score + scores[arc] + gain(reading));
        }
      }
    }
    for (const { state, score, readings } of survivors([...arrivals.values()], rescorer, width)) {
      for (const reading of readings) {
        values.set(arcFeatures(lattice, reading.arc));
        values[featureCount] = reading.logProbability;
        values.fill(reading.count, featureCount + 1);
        builder.copyArc(lattice, reading.arc, reading.from, nodes.length, values);
      }
      nodes.push({ state, score });
    }
    firstNodes.push(nodes.length);
  }
  return builder.build(nodes.length);
}

/** The best reading of an arc's words into each state that they can lead to. */
function readArc({ words }: Lattice, first: Reading, rescorer: Rescorer, gain: (reading: Reading) => number, completes: boolean): Reading[] {
  const { arc, from } = first;
  let readings = [first];
  let earlier = first;
  const offer = (state: number, logProbability: number, count: number): void => {
    const reading = { arc, from, state, logProbability: earlier.logProbability + logProbability, count: earlier.count + count };
    const rival = readings.findIndex((other) => other.state === state);
    if (rival < 0) readings.push(reading);
    else if (gain(reading) > gain(readings[rival])) readings[rival] = reading;
  };
  const end = words.starts[arc + 1];
  for (let at = words.starts[arc]; at < (completes ? end + 1 : end); at++) {
    const before = readings;
    readings = [];
    for (earlier of before) {
      if (at < end) rescorer.read(earlier.state, words.items[at], offer);
      else if (rescorer.finish(earlier.state) > -Infinity) offer(FINISHED, rescorer.finish(earlier.state), 0);
    }
  }
  return readings;
}

function arrive(arrivals: Map<number, Arrival>, reading: Reading, score: number): void {
  const arrival = arrivals.get(reading.state);
  if (!arrival) {
    arrivals.set(reading.state, { state: reading.state, score, readings: [reading] });
    return;
  }
  arrival.score = Math.max(arrival.score, score);
  arrival.readings.push(reading);
}

/** The best that can finish is always among them, so that some path reaches the end. */
function survivors(arrivals: Arrival[], rescorer: Rescorer, width: number): Arrival[] {
  if (arrivals.length <= width) return arrivals;
  arrivals.sort((a, b) => b.score - a.score);
  const safe = arrivals.findIndex(({ state }) => rescorer.finish(state) > -Infinity);
  return arrivals.filter((_, rank) => rank < width || rank === safe);
}
