import { link, linkSource, linkTarget, MAX_POSITION } from '../corpus/links';
import type { Vocabulary } from '../corpus/vocabulary';
import { LinkCounts } from './agreement/counts';
import { decodePosteriors } from './agreement/decode';
import { LinkScorer } from './agreement/link-scorer';
import { JumpModel } from './agreement/positions';
import { certainLink } from './agreement/weighted-links';
import { spell, type Spelled } from './agreement/word-forms';
import { ClassicAligner } from './classic/classic-aligner';
import type { Grids } from './grid';
import { type Cut, isLong } from './pieces';
import { splitAtPunctuation } from './split';
import type { AlignerData } from './train';

export interface Alignment {
  readonly links: Int32Array;
  /** The probability of each link: a row for each source word, a column for each target word. */
  readonly posteriors: Float32Array;
}

/**
 * Aligns new pairs with a trained model. It reads words' spellings from the vocabularies, which may have grown since
 * training: a new word that has an id aligns better than UNKNOWN does. The model's data is never changed.
 */
export class Aligner {
  private readonly counts: LinkCounts;
  private readonly scorer: LinkScorer;
  private readonly jumps: JumpModel[];
  private readonly classic: ClassicAligner | undefined;

  constructor(
    private readonly data: AlignerData, private readonly source: Vocabulary, private readonly target: Vocabulary,
  ) {
    this.counts = new LinkCounts(data.agreement.counts);
    this.scorer = new LinkScorer(this.counts);
    this.jumps = data.agreement.jumps.map((weights) => new JumpModel(weights));
    this.classic = data.classic && new ClassicAligner(data.classic, data.symmetrization);
  }

  align(source: Int32Array, target: Int32Array): Alignment {
    const links: number[] = [];
    const posteriors = new Float32Array(source.length * target.length);
    this.scorePieces(...this.spell(source, target), undefined, (from, to) => {
      const found = this.alignScored(source.subarray(from.source, to.source), target.subarray(from.target, to.target));
      for (const packed of found) {
        const [i, j] = [from.source + linkSource(packed), from.target + linkTarget(packed)];
        if (Math.max(i, j) < MAX_POSITION) links.push(link(i, j));
      }
      const corner = from.source * target.length + from.target;
      writeMeans(this.classic ?? this.scorer, posteriors.subarray(corner), target.length);
    });
    return { links: Int32Array.from(links), posteriors };
  }

  /** Lets a confirmed pair inform later alignments. */
  learn(source: Int32Array, target: Int32Array, links: Int32Array): void {
    this.counts.addPair(...this.spell(source, target), links, 1);
  }

  /** Exactly undoes `learn`. It also takes out a training pair's counts, given the links that training gave it. */
  forget(source: Int32Array, target: Int32Array, links: Int32Array): void {
    this.counts.addPair(...this.spell(source, target), links, -1);
  }

  /**
   * How well the two sides translate each other, from 0 to 1; near 0.5 the model cannot tell. For a pair that was
   * trained on or learned, pass its links, so that it is judged by the other pairs only.
   */
  quality(source: Int32Array, target: Int32Array, ownLinks?: Int32Array): number {
    if (source.length === 0 || target.length === 0) return 0;
    const texts = this.spell(source, target);
    // A long pair's links do not follow the cuts made here, so it leaves the counts as a whole.
    const wholeLinks = isLong(source, target) ? ownLinks : undefined;
    if (wholeLinks) this.counts.addPair(...texts, wholeLinks, -1);
    let logOdds = 0;
    this.scorePieces(...texts, wholeLinks ? undefined : ownLinks?.map(certainLink), () => {
      logOdds += this.jumps[0].expect(this.scorer.forward, false) + this.jumps[1].expect(this.scorer.backward, false);
    });
    if (wholeLinks) this.counts.addPair(...texts, wholeLinks, 1);
    return 1 / (1 + Math.exp(-logOdds / (source.length + target.length)));
  }

  private spell(source: Int32Array, target: Int32Array): [Spelled, Spelled] {
    return [spell(source, this.source), spell(target, this.target)];
  }

  /** Visits each piece that has two sides, with its emissions in the scorer. */
  private scorePieces(
    source: Spelled, target: Spelled, ownLinks: Int32Array | undefined, visit: (from: Cut, to: Cut) => void,
  ): void {
    const end = { source: source.words.length, target: target.words.length };
    let from = { source: 0, target: 0 };
    for (const to of isLong(source.words, target.words) ? splitAtPunctuation(source, target, this.counts) : [end]) {
      if (to.source > from.source && to.target > from.target) {
        const sourcePiece = { ...source, words: source.words.subarray(from.source, to.source) };
        this.scorer.score(sourcePiece, { ...target, words: target.words.subarray(from.target, to.target) }, ownLinks);
        visit(from, to);
      }
      from = to;
    }
  }

  private alignScored(source: Int32Array, target: Int32Array): Int32Array {
    const { scorer, jumps, classic } = this;
    if (classic) return classic.align(source, target, scorer);
    jumps[0].expect(scorer.forward, false);
    jumps[1].expect(scorer.backward, false);
    return decodePosteriors(scorer, this.data.symmetrization);
  }
}

function writeMeans({ forward, backward }: Grids, means: Float32Array, stride: number): void {
  const height = forward.given.length;
  const width = backward.given.length;
  for (let i = 0; i < height; i++) {
    for (let j = 0; j < width; j++) {
      means[i * stride + j] = (forward.posteriors[j * (height + 1) + i] + backward.posteriors[i * (width + 1) + j]) / 2;
    }
  }
}
