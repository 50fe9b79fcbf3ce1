import type { Lattice } from '../lattice/lattice';
import { BeamSearch, MAX_DISTORTION, type SearchLimits } from '../search/beam-search';
import type { ContextFeature, FeatureInfo } from '../search/features';
import { graphLattice } from '../search/graph-lattice';
import type { Options } from '../search/options';
import type { PhraseDecoderParts } from '../search/phrase-decoder';
import { Scorer } from '../search/scorer';
import { ORDER_BOUND, type SourceSentence } from '../search/source-sentence';
import type { BigramLexicon } from './bigram-lexicon';
import { LatticePhrases, type SpanPhraseTable } from './lattice-phrases';
import { LexiconFeature } from './lexicon-feature';
import { bestTranscript, type SourceArc, type SourceLattice } from './source-lattice';

export interface DecodedLattice {
  /** Its source positions index `sources`. Those of a path, in ascending order, are its transcript. */
  readonly lattice: Lattice;
  readonly sources: readonly SourceArc[];
}

/**
 * Chooses a transcript and translates it in one search: the phrase search, covering the nodes of a lattice as it
 * covers the words of a sentence (Dyer, Muresan and Resnik 2008). Jumps are counted in nodes.
 */
export class LatticeDecoder {
  readonly features: readonly FeatureInfo[];
  private readonly phrases: LatticePhrases;
  private readonly scorer: Scorer;
  private readonly search: BeamSearch;
  private readonly limits: SearchLimits;

  constructor({ table, context, limits, isMask }: PhraseDecoderParts & { table: SpanPhraseTable }, lexicon: BigramLexicon) {
    const phrases = new LatticePhrases(table, isMask);
    const usable = context.filter(({ readsSentence }) => !readsSentence).map((feature) => reading(phrases.options, feature));
    const { defaultOrientations, hierarchical } = table;
    const scored = { features: phrases.features, defaultOrientations, hierarchical };
    const addOptions = (options: Options): void => table.addOptions(options);
    this.scorer = new Scorer({ ...scored, addOptions }, [...usable, new LexiconFeature(lexicon, phrases)]);
    this.features = this.scorer.features;
    this.search = new BeamSearch(this.scorer);
    this.phrases = phrases;
    this.limits = limits;
  }

  /** `tokens` has a position for each arc. */
  decode(source: SourceLattice, tokens: SourceSentence, weights: Float64Array, bestOnly: boolean): DecodedLattice {
    const { phrases, search, limits } = this;
    phrases.gather(source, tokens);
    const nodesPerWord = source.length / bestTranscript(source).length;
    // Order is kept by position, and a node is no one token's position.
    const distortionLimit = tokens.protection.includes(ORDER_BOUND)
      ? 0
      : Math.min(MAX_DISTORTION, Math.round(limits.distortionLimit * nodesPerWord));
    if (!search.run(phrases.overNodes(), weights, { ...limits, distortionLimit })) throw new Error('The search found no translation.');
    return {
      lattice: graphLattice(search.graph, phrases.options, this.scorer, bestOnly),
      sources: Array.from(phrases.arcs.view(), (arc) => source.arcs[arc]),
    };
  }
}

/** The feature, given `options` whichever the search is given. */
function reading(options: Options, feature: ContextFeature): ContextFeature {
  return {
    features: feature.features,
    start: () => feature.start(options),
    estimate: (option, scores) => feature.estimate(option, scores),
    extend: (state, option, scores) => feature.extend(state, option, scores),
    finish: (state, scores) => feature.finish(state, scores),
  };
}
