import { SENTENCE_END } from '../../corpus/vocabulary';
import { latticeOfTransducer } from '../../lattice/from-transducer';
import type { Lattice } from '../../lattice/lattice';
import { UNKNOWN_LABEL } from '../../lm/ngram-transducer';
import type { DecodeRequest, Decoder } from '../../search/decoder';
import type { Options } from '../../search/options';
import { PhraseDecoder } from '../../search/phrase-decoder';
import type { SourceSentence } from '../../search/source-sentence';
import { expandWithinBeam } from '../../transducers/beam';
import { Composition } from '../../transducers/compose';
import { type Fst, FstBuilder, NONE } from '../../transducers/fst';
import type { Resources } from '../system';
import type { GiatiData } from './model';
import { PairTable } from './pair-table';
import { DIRECT, GIATI_FEATURES, PAIR_MODEL, weightedNgrams, WORDS } from './weights';

/** The values of an option are those of the features from DIRECT on. */
const OPTION_VALUES = GIATI_FEATURES.length - DIRECT;

/** How much worse than the best a path of the lattice may be. */
const LATTICE_BEAM = 6;

/** Viterbi search, within a beam, over the composition of a sentence's phrase pairs with the n-gram transducer. */
export class GiatiDecoder implements Decoder {
  readonly features = GIATI_FEATURES;
  private readonly table: PairTable;
  /** It gathers the options, with copies, pins and terms; its own search is not used. */
  private readonly gatherer: PhraseDecoder;
  private scaled?: { readonly weight: number; readonly ngrams: Fst };

  constructor(private readonly data: GiatiData, private readonly resources: Resources) {
    this.table = new PairTable(data, resources.layers);
    this.gatherer = new PhraseDecoder({ table: this.table, context: [], limits: resources.settings, isMask: resources.isMask });
  }

  decode(sentence: SourceSentence, { weights, bestOnly, adjust }: DecodeRequest): Lattice {
    this.table.weights = weights;
    const options = this.gatherer.optionsFor(sentence, adjust);
    for (let option = 0; option < options.count; option++) {
      options.setValue(option, WORDS - DIRECT, options.wordStarts.items[option + 1] - options.wordStarts.items[option]);
    }
    const composition = new Composition(this.pairSequences(options, weights), this.scaledNgrams(weights[PAIR_MODEL]));
    const found = expandWithinBeam(composition, { beam: Infinity, width: this.resources.settings.beamSize });
    return latticeOfTransducer(found, bestOnly ? 0 : LATTICE_BEAM, options, this.features.length, (tag, values) => {
      const { left: option, right: [arc] } = composition.origin(tag);
      values[PAIR_MODEL] = -this.data.ngrams.weights[arc];
      if (option !== NONE) values.set(options.values.subarray(option * OPTION_VALUES, (option + 1) * OPTION_VALUES), DIRECT);
      return option;
    });
  }

  /** Accepts every way to read the sentence as phrase pairs. A state is a position, and an arc's tag is its option. */
  private pairSequences(options: Options, weights: Float64Array): Fst {
    const { labels } = this.table;
    const builder = new FstBuilder();
    for (let option = 0; option < options.count; option++) {
      if (options.isExcluded(option)) continue;
      const label = option < labels.length ? labels.items[option] : UNKNOWN_LABEL;
      let cost = 0;
      for (let value = 0; value < OPTION_VALUES; value++) cost -= weights[DIRECT + value] * options.values[option * OPTION_VALUES + value];
      builder.addArc(options.starts.items[option], options.ends.items[option], label, label, cost, option);
    }
    const { length } = options.sentence.words;
    builder.addArc(length, length + 1, SENTENCE_END, SENTENCE_END);
    builder.setFinal(length + 1);
    return builder.build();
  }

  private scaledNgrams(weight: number): Fst {
    if (this.scaled?.weight !== weight) this.scaled = { weight, ngrams: weightedNgrams(this.data, weight) };
    return this.scaled.ngrams;
  }
}
