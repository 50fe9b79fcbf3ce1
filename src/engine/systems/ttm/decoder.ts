// The transducer translation model (Kumar, Deng and Byrne 2006): the lattice is G ∘ W ∘ Φ ∘ Ω ∘ T. Here the cascade
// is read from the right: the sentence T, its phrases Ω, their order and translation Φ, their words W, the language model G.
import { LANGUAGE_MODEL, NgramFeature } from '../../features/ngram-feature';
import { latticeOfTransducer } from '../../lattice/from-transducer';
import type { Lattice } from '../../lattice/lattice';
import { CorpusTable } from '../../phrases/corpus-table';
import { SWAP } from '../../phrases/orientation';
import type { DecodeRequest, Decoder } from '../../search/decoder';
import type { FeatureInfo } from '../../search/features';
import { type Options, ORIENTATION_FIELDS } from '../../search/options';
import { PhraseDecoder } from '../../search/phrase-decoder';
import { NO_OPTION } from '../../search/scorer';
import type { SourceSentence } from '../../search/source-sentence';
import { SpanTable } from '../../search/span-table';
import { expandWithinBeam } from '../../transducers/beam';
import { Composition } from '../../transducers/compose';
import { type Fst, FstBuilder } from '../../transducers/fst';
import type { LazyFst } from '../../transducers/lazy';
import type { Resources } from '../system';
import { FluentPhrases } from './fluent-phrases';
import { FOLLOWS, type Move, reorderedPhrases, type ReorderedPhrases, STAYS } from './reordering';

const REORDERING: FeatureInfo = {
  name: 'reordering',
  description: 'How usual it is for these phrases to change places with a neighbour, or to stay, as they do here.',
  weight: 0.1,
};

/** For an option that the table did not make. */
const USUAL_SWAP = Math.log(0.1);

/** How much worse than the best may be: a phrase that is put to the language model, a state, and a path of the lattice. */
const BEAM = 1.5;

export class TtmDecoder implements Decoder {
  readonly features: readonly FeatureInfo[];
  /** It gathers and scores the options; its own search is not used. */
  private readonly gatherer: PhraseDecoder;
  private readonly distortionAt: number;
  private readonly reorderingAt: number;

  constructor(private readonly resources: Resources) {
    const corpus = new CorpusTable(resources.layers);
    // With no default orientations, the scorer leaves orientations to this class.
    const table = { features: corpus.features, addOptions: (options: Options): void => corpus.addOptions(options) };
    const context = [new NgramFeature(LANGUAGE_MODEL, resources.languageModel)];
    this.gatherer = new PhraseDecoder({ table, context, limits: resources.settings, isMask: resources.isMask });
    this.features = [...this.gatherer.features, REORDERING];
    this.distortionAt = this.features.findIndex(({ name }) => name === 'distortion');
    this.reorderingAt = this.features.length - 1;
  }

  decode(sentence: SourceSentence, { weights, adjust }: DecodeRequest): Lattice {
    const { scorer } = this.gatherer;
    const { optionLimit, distortionLimit, beamSize } = this.resources.settings;
    const options = this.gatherer.optionsFor(sentence, adjust);
    const [startHistory] = scorer.start(options, weights);
    const spans = new SpanTable(options, scorer, optionLimit);
    const reordered = reorderedPhrases(spans, sentence.protection, distortionLimit);
    const phrases = new Composition(reordered.fst, this.translations(reordered.moves, options, spans, weights));
    const cascade = new FluentPhrases(phrases, scorer, startHistory, (state, arc) => isHopeful(phrases, state, arc, reordered, spans));
    const lookahead = (state: number): number => -reordered.futures[cascade.stage(state)];
    const found = expandWithinBeam(stagedBy(cascade, reordered.covered), { beam: BEAM, width: beamSize, lookahead });
    return latticeOfTransducer(found, BEAM, options, this.features.length, (tag, values) => {
      const [move, option] = [reordered.moves[cascade.arcs.inputs[tag] - 1], cascade.arcs.outputs[tag] - 1];
      scorer.record(NO_OPTION, cascade.histories.items, tag, option, cascade.finalWeight(cascade.arcs.targets[tag]) < Infinity, values);
      values[this.distortionAt] = distortion(move);
      values[this.reorderingAt] = reordering(options, option, move);
      return option;
    });
  }

  /** The translating half of Φ: one state, with a loop from each move to each option of its phrase. */
  private translations(moves: readonly Move[], options: Options, spans: SpanTable, weights: Float64Array): Fst {
    const builder = new FstBuilder();
    moves.forEach((move, index) => {
      for (let rank = spans.firstRank(move.start, move.end); rank < spans.endRank(move.start, move.end); rank++) {
        const option = spans.ranked.items[rank];
        const moving = weights[this.distortionAt] * distortion(move) + weights[this.reorderingAt] * reordering(options, option, move);
        builder.addArc(0, 0, index + 1, option + 1, -spans.fixedScores[option] - moving);
      }
    });
    builder.setFinal(0);
    return builder.build();
  }
}

/** The three jumps of a swap add up to twice the words of its phrases. */
function distortion({ start, end, kind }: Move): number {
  return kind === STAYS ? 0 : 2 * (start - end);
}

function reordering({ orientations }: Options, option: number, { kind }: Move): number {
  const swap = orientations[option * ORIENTATION_FIELDS + (kind === FOLLOWS ? 0 : 3) + SWAP] || USUAL_SWAP;
  return kind === STAYS ? Math.log1p(-Math.exp(swap)) : swap;
}

/** A phrase that stays is judged without its cost of staying, so the best of them is always hopeful. */
function isHopeful(phrases: Composition, state: number, arc: number, { moves, futures }: ReorderedPhrases, spans: SpanTable): boolean {
  const { inputs, outputs, targets, weights } = phrases.arcs;
  const option = outputs[arc] - 1;
  const moving = moves[inputs[arc] - 1].kind === STAYS ? 0 : -weights[arc] - spans.fixedScores[option];
  return spans.estimates[option] + moving + futures[phrases.stage(targets[arc])] > futures[phrases.stage(state)] - BEAM;
}

/** Makes the states that have translated equally many words compete. */
function stagedBy(cascade: LazyFst, covered: readonly number[]): LazyFst {
  return {
    start: cascade.start,
    arcs: cascade.arcs,
    firstArc: (state) => cascade.firstArc(state),
    endArc: (state) => cascade.endArc(state),
    finalWeight: (state) => cascade.finalWeight(state),
    stage: (state) => covered[cascade.stage(state)],
  };
}
