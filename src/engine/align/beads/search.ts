import type { Cut } from '../pieces';
import { Band } from './band';

/** From `start` up to, not including, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Up to two units (sentences or clauses) and their translation. One side may be empty. */
export interface Bead {
  readonly source: Range;
  readonly target: Range;
  /** The bead's posterior probability. */
  readonly confidence: number;
}

/** The log-odds that `sources` units from `i` on and `targets` units from `j` on translate each other. */
export type Evidence = (i: number, sources: number, j: number, targets: number) => number;

/** The first MATCHES shapes have two sides. */
const SHAPES = [
  { sources: 1, targets: 1, prior: Math.log(0.88) },
  { sources: 1, targets: 2, prior: Math.log(0.045) },
  { sources: 2, targets: 1, prior: Math.log(0.045) },
  { sources: 2, targets: 2, prior: Math.log(0.005) },
  { sources: 1, targets: 0, prior: Math.log(0.012) },
  { sources: 0, targets: 1, prior: Math.log(0.012) },
];
const MATCHES = 4;
/** Omissions come in runs, so one that follows another has this prior. */
const FURTHER_OMISSION = Math.log(0.4);
const MOST_CUTS = 2e6;

/** The best monotone sequence of beads near `guide`. The band widens while it confines the result. */
export function findBeads(guide: readonly Cut[], radius: number, evidence: Evidence): Bead[] {
  const band = new Band(guide, radius);
  const beads = new BeadLattice(band, evidence).bestBeads();
  const path = pathOf(beads);
  const confined = path.some((cut) => band.confines(cut));
  return confined && 2 * band.size <= MOST_CUTS ? findBeads(path, 2 * radius, evidence) : beads;
}

export function pathOf(beads: readonly Bead[]): Cut[] {
  return beads.map(({ source, target }) => ({ source: source.end, target: target.end }));
}

function logAdd(one: number, other: number): number {
  const larger = Math.max(one, other);
  const gap = Math.min(one, other) - larger;
  return gap > -20 ? larger + Math.log1p(Math.exp(gap)) : larger;
}

/** Node 2c is cut c after a match, and node 2c + 1 is cut c after an omission. */
class BeadLattice {
  /** The evidence for each two-sided shape that starts at each cut. */
  private readonly matches: Float32Array;

  constructor(private readonly band: Band, evidence: Evidence) {
    this.matches = new Float32Array(MATCHES * band.size);
    for (let i = 0; i < band.lows.length; i++) {
      for (let j = band.lows[i]; j <= band.highs[i]; j++) {
        for (let shape = 0; shape < MATCHES; shape++) {
          if (this.next(i, j, shape) < 0) continue;
          this.matches[MATCHES * band.index(i, j) + shape] = evidence(i, SHAPES[shape].sources, j, SHAPES[shape].targets);
        }
      }
    }
  }

  bestBeads(): Bead[] {
    const best = this.scoresToEnd(Math.max);
    const confidence = this.posteriors();
    const beads: Bead[] = [];
    for (let i = 0, j = 0, node = 0; node >> 1 < this.band.size - 1; ) {
      const scores = SHAPES.map((_, shape) => this.score(node, shape) + (best[this.next(i, j, shape)] ?? -Infinity));
      const shape = scores.indexOf(Math.max(...scores));
      const source = { start: i, end: i + SHAPES[shape].sources };
      const target = { start: j, end: j + SHAPES[shape].targets };
      beads.push({ source, target, confidence: Math.min(1, confidence(i, j, shape)) });
      node = this.next(i, j, shape);
      [i, j] = [source.end, target.end];
    }
    return beads;
  }

  /** The node that a bead leads to; negative outside the band. */
  private next(i: number, j: number, shape: number): number {
    return 2 * this.band.index(i + SHAPES[shape].sources, j + SHAPES[shape].targets) + (shape < MATCHES ? 0 : 1);
  }

  private score(node: number, shape: number): number {
    if (shape < MATCHES) return SHAPES[shape].prior + this.matches[MATCHES * (node >> 1) + shape];
    return node & 1 ? FURTHER_OMISSION : SHAPES[shape].prior;
  }

  private scoresToEnd(combine: (one: number, other: number) => number): Float64Array {
    const { band } = this;
    const scores = new Float64Array(2 * band.size).fill(-Infinity).fill(0, -2);
    for (let i = band.lows.length - 1; i >= 0; i--) {
      for (let j = band.highs[i]; j >= band.lows[i]; j--) {
        const first = 2 * band.index(i, j);
        for (let shape = 0; shape < SHAPES.length; shape++) {
          const next = this.next(i, j, shape);
          for (let node = first; next >= 0 && node < first + 2; node++) {
            scores[node] = combine(scores[node], this.score(node, shape) + scores[next]);
          }
        }
      }
    }
    return scores;
  }

  /** The probability of each bead. For an omission it is that of the unit being left out at any place. */
  private posteriors(): (i: number, j: number, shape: number) => number {
    const { band } = this;
    const toEnd = this.scoresToEnd(logAdd);
    const reached = new Float64Array(2 * band.size);
    reached[0] = 1;
    const flow = (node: number, shape: number, next: number): number =>
      reached[node] && reached[node] * Math.exp(this.score(node, shape) + toEnd[next] - toEnd[node]);
    const posterior = (i: number, j: number, shape: number): number => {
      const node = 2 * band.index(i, j);
      const next = this.next(i, j, shape);
      return flow(node, shape, next) + flow(node + 1, shape, next);
    };
    const omittedSources = new Float64Array(band.lows.length);
    const omittedTargets = new Float64Array(band.highs[band.lows.length - 1]);
    for (let i = 0; i < band.lows.length; i++) {
      for (let j = band.lows[i]; j <= band.highs[i]; j++) {
        for (let shape = 0; shape < SHAPES.length; shape++) {
          const next = this.next(i, j, shape);
          if (next < 0) continue;
          const mass = posterior(i, j, shape);
          reached[next] += mass;
          if (SHAPES[shape].targets === 0) omittedSources[i] += mass;
          if (SHAPES[shape].sources === 0) omittedTargets[j] += mass;
        }
      }
    }
    return (i, j, shape) => {
      if (shape < MATCHES) return posterior(i, j, shape);
      return SHAPES[shape].targets === 0 ? omittedSources[i] : omittedTargets[j];
    };
  }
}
