import { InputError } from '../../engine/core/errors';
import { bestPaths } from '../../engine/lattice/best-paths';
import { readPath } from '../../engine/lattice/derivation';
import type { AlignedCorpus } from '../../engine/phrases/aligned-corpus';
import { RescoringDecoder, secondPass } from '../../engine/rescoring/second-pass';
import type { Rescorer } from '../../engine/rescoring/rescore';
import type { Decoder } from '../../engine/search/decoder';
import { PhraseDecoder } from '../../engine/search/phrase-decoder';
import { sourceSentence } from '../../engine/search/source-sentence';
import { BigramLexicon } from '../../engine/speech/bigram-lexicon';
import { LatticeDecoder } from '../../engine/speech/lattice-decoder';
import type { SpanPhraseTable } from '../../engine/speech/lattice-phrases';
import { sourceLattices } from '../../engine/speech/source-lattice';
import type { WordLattice } from '../../engine/speech/word-lattice';
import { byName, defaultWeights, weightedSum, weightVector } from '../../engine/systems/weights';
import { findSystem } from '../store/model-data';
import { bestCombinations, type Scoring } from '../translation/translation';
import type { TranslateOptions, Translator } from '../translation/translator';
import { type HeardDerivation, renderSpeech, type SpeechTranslation } from './render';

export type SpeechOptions = Pick<TranslateOptions, 'system' | 'weights'>;

const lexicons = new WeakMap<AlignedCorpus, BigramLexicon>();

/** Translates recogniser lattices with what a Translator knows now. */
export class SpeechTranslator {
  readonly system: string;
  /** The weights are those for text, overlaid by any tuned on lattices, overlaid by those given. */
  readonly scoring: Scoring;
  private readonly decoder: LatticeDecoder;
  private readonly rescorers: readonly Rescorer[];

  constructor(private readonly translator: Translator, { system, weights = {} }: SpeechOptions = {}) {
    const { data } = translator;
    const chosen = findSystem(data, system ?? data.systems.find(({ name }) => latticeParts(translator.decoder(name)))?.name);
    const decoder = translator.decoder(chosen.name);
    const parts = latticeParts(decoder);
    if (!parts) throw new InputError(`the system ${chosen.name} cannot read lattices; use a model with the system phrase`);
    const { corpus } = data.core.phrases;
    const lexicon = lexicons.get(corpus) ?? new BigramLexicon(corpus);
    lexicons.set(corpus, lexicon);
    this.system = chosen.name;
    this.decoder = new LatticeDecoder(parts, lexicon);
    this.rescorers = decoder instanceof RescoringDecoder ? decoder.rescorers : [];

    const features = [this.decoder, ...this.rescorers].flatMap((part) => part.features);
    const defaults = defaultWeights(features);
    const stray = Object.keys(weights).find((name) => !Object.hasOwn(defaults, name) || !Number.isFinite(weights[name]));
    if (stray) {
      const names = Object.keys(defaults).join(', ');
      throw new InputError(`${stray}=${weights[stray]} is not a weight for lattices; give a number for one of: ${names}`);
    }
    const text = translator.scoring({ system: chosen.name });
    const named = { ...defaults, ...byName(text.features, text.weights), ...chosen.latticeWeights, ...weights };
    this.scoring = { features, weights: weightVector(features, named) };
  }

  /** Up to `count` different translations, best first, each with its own transcript. */
  nbest(lattice: WordLattice, count: number): SpeechTranslation[] {
    const translations = this.derivations(lattice, count).map((pieces) => renderSpeech(this.translator, pieces, this.scoring));
    const texts = new Set<string>();
    return translations.filter(({ text }) => texts.size < texts.add(text).size);
  }

  /** For each translation, the derivations of the utterance's pieces. */
  derivations(heard: WordLattice, count: number): HeardDerivation[][] {
    const { source, target } = this.translator.corpus;
    const { weights } = this.scoring;
    const lists = sourceLattices(heard, (word) => source.codec.tokens(word)).map((piece) => {
      const tokens = sourceSentence(piece.arcs.map((arc) => arc.heard.token), source.vocabulary, target.vocabulary);
      const first = this.decoder.decode(piece, tokens, weights, count === 1 && this.rescorers.length === 0);
      const lattice = secondPass(first.lattice, weights, this.rescorers, piece.length);
      return bestPaths(lattice, weights, count).map((path) => ({ ...readPath(lattice, path), sources: first.sources }));
    });
    return bestCombinations(lists, ({ features }) => weightedSum(weights, features), count);
  }
}

/** The parts of a phrase search whose table can look up single spans. */
function latticeParts(decoder: Decoder): ConstructorParameters<typeof LatticeDecoder>[0] | undefined {
  const firstPass = decoder instanceof RescoringDecoder ? decoder.firstPass : decoder;
  if (!(firstPass instanceof PhraseDecoder) || !firstPass.parts.table.addSpan) return undefined;
  return { ...firstPass.parts, table: firstPass.parts.table as SpanPhraseTable };
}
