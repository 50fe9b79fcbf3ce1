import { grown, IntList } from '../core/memory';
import { RowsBuilder, type Rows } from '../corpus/rows';

/**
 * What every system yields: an acyclic graph of translations. Node 0 is the start, the last node is the end, every
 * arc leads to a higher node, and arcs are in order of the node that they lead to. Arrays are indexed by arc.
 */
export interface Lattice {
  readonly nodeCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** The source words that the arc translates; the span may be empty. */
  readonly sourceStarts: Int32Array;
  readonly sourceEnds: Int32Array;
  /** Target word ids; UNKNOWN for a copied word that the target vocabulary lacks. */
  readonly words: Rows;
  /** Beside `words.items`: the source position that the word copies, or NOT_COPIED. */
  readonly copies: Int32Array;
  /** Word links, from a position in the whole source to a position in the arc's words. */
  readonly links: Rows;
  readonly featureCount: number;
  /** `featureCount` values an arc, in the order of the system's features. */
  readonly features: Float64Array;
}

export const NOT_COPIED = -1;

/** A view, not a copy. */
export function arcFeatures({ features, featureCount }: Lattice, arc: number): Float64Array {
  return features.subarray(arc * featureCount, (arc + 1) * featureCount);
}

export function arcScores({ features, featureCount, from }: Lattice, weights: ArrayLike<number>): Float64Array {
  const scores = new Float64Array(from.length);
  for (let arc = 0, at = 0; arc < scores.length; arc++) {
    for (let feature = 0; feature < featureCount; feature++) scores[arc] += weights[feature] * features[at++];
  }
  return scores;
}

/** The score of the best path from each node to the end; -Infinity where there is none. */
export function scoresToEnd({ nodeCount, from, to }: Lattice, scores: Float64Array): Float64Array {
  const best = new Float64Array(nodeCount).fill(-Infinity);
  best[nodeCount - 1] = 0;
  for (let arc = from.length - 1; arc >= 0; arc--) best[from[arc]] = Math.max(best[from[arc]], scores[arc] + best[to[arc]]);
  return best;
}

/** For each arc, give its words and links and then call `endArc`. Add arcs in order of `to`. */
export class LatticeBuilder {
  private readonly from = new IntList();
  private readonly to = new IntList();
  private readonly sourceStarts = new IntList();
  private readonly sourceEnds = new IntList();
  private readonly words = new RowsBuilder();
  private readonly copies = new IntList();
  private readonly links = new RowsBuilder();
  private features = new Float64Array(256);

  constructor(private readonly featureCount: number) {}

  addWord(word: number, copy = NOT_COPIED): void {
    this.words.push(word);
    this.copies.push(copy);
  }

  addLink(packed: number): void {
    this.links.push(packed);
  }

  endArc(from: number, to: number, sourceStart: number, sourceEnd: number, features: ArrayLike<number>): void {
    const at = this.from.length * this.featureCount;
    if (at + this.featureCount > this.features.length) this.features = grown(this.features, at + this.featureCount);
    this.features.set(features, at);
    this.from.push(from);
    this.to.push(to);
    this.sourceStarts.push(sourceStart);
    this.sourceEnds.push(sourceEnd);
    this.words.endRow();
    this.links.endRow();
  }

  /** Adds an arc of another lattice between two nodes of this one, with its own feature values unless others are given. */
  copyArc(lattice: Lattice, arc: number, from: number, to: number, features = arcFeatures(lattice, arc)): void {
    const { words, copies, links } = lattice;
    for (let at = words.starts[arc]; at < words.starts[arc + 1]; at++) this.addWord(words.items[at], copies[at]);
    for (let at = links.starts[arc]; at < links.starts[arc + 1]; at++) this.addLink(links.items[at]);
    this.endArc(from, to, lattice.sourceStarts[arc], lattice.sourceEnds[arc], features);
  }

  build(nodeCount: number): Lattice {
    return {
      nodeCount,
      from: this.from.view(),
      to: this.to.view(),
      sourceStarts: this.sourceStarts.view(),
      sourceEnds: this.sourceEnds.view(),
      words: this.words.view(),
      copies: this.copies.view(),
      links: this.links.view(),
      featureCount: this.featureCount,
      features: this.features.subarray(0, this.from.length * this.featureCount),
    };
  }
}
