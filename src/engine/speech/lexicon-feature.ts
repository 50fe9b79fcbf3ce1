import { linkSource, linkTarget } from '../corpus/links';
import { BOUNDARY } from '../phrases/aligned-corpus';
import { EMPTY_WORD } from '../phrases/link-counts';
import type { ContextFeature, FeatureInfo, Scores } from '../search/features';
import type { BigramLexicon } from './bigram-lexicon';
import type { LatticePhrases } from './lattice-phrases';
import { bestArcsInto } from './source-lattice';

const BIGRAM_LEXICON: FeatureInfo = {
  name: 'bigramLexicon',
  description: 'How much better each word of the transcript is explained by its translation when the word before it is known too.',
  weight: 0.03,
};

const NO_ARC = -1;

/**
 * The table already scores p(f_j | e), so this adds what p(f_j | f_j-1, e) gains over it. A state is the last arc
 * translated. After a jump the word before a phrase is not chosen yet, and the recogniser's favourite stands in.
 */
export class LexiconFeature implements ContextFeature {
  readonly features = [BIGRAM_LEXICON];
  /** By node: the recogniser's favourite word before it. */
  private favourites: ArrayLike<number> = [];
  /** By option: the gain of all its words but the first, or NaN until it is needed; and the first one's target word. */
  private innerGains = new Float64Array(0);
  private firstTargets = new Int32Array(0);

  constructor(private readonly lexicon: BigramLexicon, private readonly phrases: LatticePhrases) {}

  start(): number {
    const { lattice, options, tokens } = this.phrases;
    this.favourites = bestArcsInto(lattice).map((arc) => (arc < 0 ? BOUNDARY : tokens.words[arc]));
    this.innerGains = new Float64Array(options.count).fill(NaN);
    this.firstTargets = new Int32Array(options.count);
    return NO_ARC;
  }

  estimate(option: number, scores: Scores): void {
    this.extend(NO_ARC, option, scores);
  }

  extend(state: number, option: number, scores: Scores): number {
    const { lattice, options, arcs, tokens: { words } } = this.phrases;
    if (Number.isNaN(this.innerGains[option])) this.scoreInside(option);
    const first = arcs.items[options.starts.items[option]];
    const node = lattice.arcs[first].from;
    const previous = state !== NO_ARC && lattice.arcs[state].to === node ? words[state] : this.favourites[node];
    scores.add(0, this.innerGains[option] + this.lexicon.gain(words[first], previous, this.firstTargets[option]));
    return arcs.items[options.ends.items[option] - 1];
  }

  finish(): void {
    // The end of the transcript translates nothing.
  }

  private scoreInside(option: number): void {
    const { starts, ends, links, linkStarts, words, wordStarts, sentence } = this.phrases.options;
    const targetOf = (position: number): number => {
      for (let at = linkStarts.items[option]; at < linkStarts.items[option + 1]; at++) {
        if (linkSource(links.items[at]) === position) return words.items[wordStarts.items[option] + linkTarget(links.items[at])];
      }
      return EMPTY_WORD;
    };
    this.firstTargets[option] = targetOf(starts.items[option]);
    this.innerGains[option] = 0;
    for (let position = starts.items[option] + 1; position < ends.items[option]; position++) {
      this.innerGains[option] += this.lexicon.gain(sentence.words[position], sentence.words[position - 1], targetOf(position));
    }
  }
}
