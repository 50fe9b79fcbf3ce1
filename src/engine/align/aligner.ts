import { link, linkSource, linkTarget } from '../corpus/links';
import type { Vocabulary } from '../corpus/vocabulary';
import { Direction } from './classic/direction';
import { splitEvenly } from './pieces';
import { symmetrize } from './symmetrize';
import type { AlignerData } from './train';

export type { AlignerData };

export interface Alignment {
  readonly links: Int32Array;
  /** The probability of each link: a row for each source word, a column for each target word. */
  readonly posteriors: Float32Array;
}

/** Aligns new pairs with a trained model. */
export class Aligner {
  private readonly forward: Direction;
  private readonly backward: Direction;

  constructor(private readonly data: AlignerData, _source: Vocabulary, _target: Vocabulary) {
    this.forward = new Direction(data.classic.forward);
    this.backward = new Direction(data.classic.backward);
  }

  align(source: Int32Array, target: Int32Array): Alignment {
    const links: number[] = [];
    const posteriors = new Float32Array(source.length * target.length);
    let from = { source: 0, target: 0 };
    for (const to of splitEvenly(source, target)) {
      const [left, right] = [source.subarray(from.source, to.source), target.subarray(from.target, to.target)];
      const [sourceOf, targetOf] = [new Uint8Array(right.length), new Uint8Array(left.length)];
      this.forward.align(left, right, sourceOf);
      this.backward.align(right, left, targetOf);
      for (const packed of symmetrize(sourceOf, targetOf, this.data.symmetrization)) {
        links.push(link(linkSource(packed) + from.source, linkTarget(packed) + from.target));
      }
      for (let i = 0; i < left.length; i++) {
        for (let j = 0; j < right.length; j++) {
          const both = this.forward.grid.posteriors[j * (left.length + 1) + i] + this.backward.grid.posteriors[i * (right.length + 1) + j];
          posteriors[(from.source + i) * target.length + from.target + j] = both / 2;
        }
      }
      from = to;
    }
    return { links: Int32Array.from(links), posteriors };
  }
}
