import { InputError } from '../../engine/core/errors';
import { bestPaths } from '../../engine/lattice/best-paths';
import { type Derivation, readPath } from '../../engine/lattice/derivation';
import type { Lattice } from '../../engine/lattice/lattice';
import type { Decoder } from '../../engine/search/decoder';
import { sourceSentence } from '../../engine/search/source-sentence';
import { systemNamed } from '../../engine/systems/registry';
import type { Resources } from '../../engine/systems/system';
import { weightedSum, type Weights, weightVector } from '../../engine/systems/weights';
import type { Token } from '../../engine/text/codec';
import { Segment } from '../../engine/text/segment';
import { LiveCorpus } from '../model/live-corpus';
import { findSystem, type ModelData } from '../store/model-data';
import { loadModel } from '../store/model-file';
import { describeModel, type ModelInfo } from '../store/model-info';
import { workFolderOf } from '../work/folder';
import { LinkFixes } from '../work/link-fixes';
import { PhraseRules } from '../work/phrase-rules';
import { SavedWeights } from '../work/saved-weights';
import { bestCombinations, renderTranslation, type Scoring, type Translation } from './translation';

export type { Translation };

export interface TranslateOptions {
  /** One of the model's systems; its first by default. */
  readonly system?: string;
  /** By feature name, in place of those in use. */
  readonly weights?: Weights;
}

/** A model, with the user's work applied to it. */
export class Translator {
  readonly info: ModelInfo;
  readonly corpus: LiveCorpus;
  readonly linkFixes: LinkFixes;
  readonly phraseRules: PhraseRules;
  readonly savedWeights: SavedWeights;
  private readonly decoders = new Map<string, { decoder: Decoder; resources: Resources }>();

  static async open(folder: string): Promise<Translator> {
    const { data, modified } = await loadModel(folder);
    return Translator.over(folder, data, modified);
  }

  /** For a model that is already in memory. */
  static async over(folder: string, data: ModelData, trainedAt: Date): Promise<Translator> {
    const translator = new Translator(folder, data, trainedAt);
    await translator.refresh();
    return translator;
  }

  private constructor(readonly folder: string, readonly data: ModelData, trainedAt: Date) {
    const workFolder = workFolderOf(folder);
    this.info = describeModel(folder, data, trainedAt);
    this.corpus = new LiveCorpus(folder, data);
    this.linkFixes = new LinkFixes(workFolder, this.corpus);
    this.phraseRules = new PhraseRules(workFolder, this.corpus.target.vocabulary);
    this.savedWeights = new SavedWeights(workFolder);
  }

  /** Takes in work that another window or an edit by hand has saved, and tells whether there was any. */
  async refresh(): Promise<boolean> {
    let changed = false;
    for (const journal of this.journals) changed = (await journal.refresh()) || changed;
    return changed;
  }

  /** The lines of the user's work that could not be used. */
  get warnings(): string[] {
    return this.journals.flatMap((journal) => journal.warnings);
  }

  translate(text: string, options?: TranslateOptions): Translation {
    return this.nbest(text, 1, options)[0];
  }

  /** Up to `count` different translations, best first. */
  nbest(text: string, count: number, options: TranslateOptions = {}): Translation[] {
    const scoring = this.scoring(options);
    const segment = this.segment(text);
    const lists = segment.chunks.map(({ tokens }) => {
      const lattice = this.decode(tokens, options, count === 1);
      return bestPaths(lattice, scoring.weights, count).map((path) => readPath(lattice, path));
    });
    const distinct = new Map<string, Translation>();
    for (const choice of bestCombinations<Derivation>(lists, ({ features }) => weightedSum(scoring.weights, features), count)) {
      const translation = renderTranslation(segment, choice, this.corpus.target.vocabulary, scoring);
      if (!distinct.has(translation.text)) distinct.set(translation.text, translation);
    }
    return [...distinct.values()];
  }

  segment(text: string): Segment {
    return new Segment(text, this.corpus.source.codec, this.corpus.target.codec);
  }

  /** The lattice of one chunk of a segment. */
  decode(tokens: readonly Token[], options: TranslateOptions = {}, bestOnly = false): Lattice {
    const sentence = sourceSentence(tokens, this.corpus.source.vocabulary, this.corpus.target.vocabulary);
    const { weights } = this.scoring(options);
    return this.decoder(options.system).decode(sentence, { weights, bestOnly, adjust: (found) => this.phraseRules.apply(found) });
  }

  /** A system's features, with the weights in use: tuned, overlaid by those applied, overlaid by those given. */
  scoring({ system, weights = {} }: TranslateOptions = {}): Scoring {
    const { name, weights: tuned } = findSystem(this.data, system);
    const { features } = this.decoder(name);
    for (const [given, weight] of Object.entries(weights)) {
      if (Number.isFinite(weight) && features.some((feature) => feature.name === given)) continue;
      throw new InputError(`${given}=${weight} is not a weight of ${name}; give a number for one of: ${features.map((f) => f.name).join(', ')}`);
    }
    return { features, weights: weightVector(features, { ...tuned, ...this.savedWeights.get(name), ...weights }) };
  }

  decoder(system?: string): Decoder {
    const { name, data } = findSystem(this.data, system);
    const { resources } = this.corpus;
    const open = this.decoders.get(name);
    if (open?.resources === resources) return open.decoder;
    const decoder = systemNamed(name).open(data, resources);
    this.decoders.set(name, { decoder, resources });
    return decoder;
  }

  private get journals(): { refresh(): Promise<boolean>; warnings: string[] }[] {
    return [this.linkFixes.journal, this.phraseRules.journal, this.savedWeights.journal];
  }
}
