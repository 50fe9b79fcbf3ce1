import type { Lattice } from '../lattice/lattice';
import { BeamSearch, type SearchLimits } from './beam-search';
import type { DecodeRequest, Decoder } from './decoder';
import type { ContextFeature, FeatureInfo, PhraseTable, PlacementFeature } from './features';
import { graphLattice } from './graph-lattice';
import { Options } from './options';
import { Scorer } from './scorer';
import { FREE, type SourceSentence } from './source-sentence';

export interface PhraseDecoderParts {
  readonly table: PhraseTable;
  readonly context: readonly ContextFeature[];
  readonly placement?: PlacementFeature;
  readonly limits: SearchLimits;
  /** Weights before tuning, by name, where the features' own do not suit this mix of them. */
  readonly startWeights?: Readonly<Record<string, number>>;
  /** Tells the target words that stand for protected text. */
  readonly isMask: (word: number) => boolean;
}

/** The beam search over any phrase table and any context features. */
export class PhraseDecoder implements Decoder {
  readonly features: readonly FeatureInfo[];
  readonly scorer: Scorer;
  private readonly options: Options;
  private readonly search: BeamSearch;

  constructor(readonly parts: PhraseDecoderParts) {
    this.scorer = new Scorer(parts.table, parts.context, parts.placement);
    this.features = this.scorer.features.map((info) => ({ ...info, weight: parts.startWeights?.[info.name] ?? info.weight }));
    this.options = new Options(this.scorer.optionValueCount, parts.isMask, parts.table.defaultOrientations);
    this.search = new BeamSearch(this.scorer);
  }

  decode(sentence: SourceSentence, request: DecodeRequest): Lattice {
    const options = this.optionsFor(sentence, request.adjust);
    if (!this.search.run(options, request.weights, this.parts.limits)) throw new Error('The search found no translation.');
    return graphLattice(this.search.graph, options, this.scorer, request.bestOnly ?? false);
  }

  /** Valid until the next sentence. Each word or required span has an option of its own, so no search is stranded. */
  optionsFor(sentence: SourceSentence, adjust?: (options: Options) => void): Options {
    const { options } = this;
    options.reset(sentence);
    this.parts.table.addOptions(options);
    this.addCopies();
    if (adjust) {
      adjust(options);
      this.addCopies();
    }
    return options;
  }

  private addCopies(): void {
    const { options } = this;
    const { protection } = options.sentence;
    const translatable = new Uint8Array(protection.length);
    for (let option = 0; option < options.count; option++) {
      const start = options.starts.items[option];
      if (!options.isExcluded(option) && options.ends.items[option] === start + 1) translatable[start] = 1;
    }
    for (let position = 0; position < protection.length; position++) {
      if (translatable[position] === 1 || options.isRequiredAt(position)) continue;
      const option = options.addCopy(position);
      options.setValue(option, options.valueCount - 1, protection[position] === FREE ? 1 : 0);
    }
  }
}
