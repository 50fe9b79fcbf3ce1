import { InputError } from '../../engine/core/errors';
import { bestPaths } from '../../engine/lattice/best-paths';
import { type Derivation, readPath } from '../../engine/lattice/derivation';
import type { Lattice } from '../../engine/lattice/lattice';
import type { Decoder } from '../../engine/search/decoder';
import { systemNamed } from '../../engine/systems/registry';
import type { Resources } from '../../engine/systems/system';
import { weightedSum, type Weights, weightVector } from '../../engine/systems/weights';
import type { Token } from '../../engine/text/token';
import { Segment } from '../../engine/text/segment';
import { LiveCorpus } from '../model/live-corpus';
import { TranslationMemory } from '../model/translation-memory';
import { findSystem, type ModelData } from '../store/model-data';
import { loadModel } from '../store/model-file';
import { describeModel, type ModelInfo } from '../store/model-info';
import { ConfirmedPairs } from '../work/confirmed-pairs';
import { workFolderOf } from '../work/folder';
import { Glossary } from '../work/glossary';
import { LinkFixes } from '../work/link-fixes';
import { PhraseRules } from '../work/phrase-rules';
import { SavedWeights } from '../work/saved-weights';
import { matchTranslation, mayStand } from './exact-match';
import { type Choice, Guidance, guidedTranslation, type Translation } from './guidance';
import { bestCombinations, renderTranslation, type Scoring } from './translation';

export interface OpenOptions {
  /** Glossary files: CSV, TSV, xlsx or TBX. */
  readonly glossaries?: readonly string[];
}

export interface TranslateOptions {
  /** One of the model's systems; its first by default. */
  readonly system?: string;
  /** By feature name, in place of those in use. */
  readonly weights?: Weights;
  /** False leaves out the translation memory, whose exact match otherwise wins and whose close match is repaired. */
  readonly memory?: boolean;
  /** Parts of the translation that are decided; the rest is decoded around them. */
  readonly choices?: readonly Choice[];
}

/** A model, with the user's work applied to it. */
export class Translator {
  readonly info: ModelInfo;
  readonly corpus: LiveCorpus;
  readonly linkFixes: LinkFixes;
  readonly phraseRules: PhraseRules;
  readonly savedWeights: SavedWeights;
  readonly confirmed: ConfirmedPairs;
  readonly memory: TranslationMemory;
  readonly glossary: Glossary;
  /** The text that a chunk's tokens point into. */
  private readonly texts = new WeakMap<readonly Token[], string>();
  private readonly decoders = new Map<string, { decoder: Decoder; resources: Resources }>();

  static async open(folder: string, options?: OpenOptions): Promise<Translator> {
    const { data, modified } = await loadModel(folder);
    return Translator.over(folder, data, modified, options);
  }

  /** For a model that is already in memory. */
  static async over(folder: string, data: ModelData, trainedAt: Date, options: OpenOptions = {}): Promise<Translator> {
    const translator = new Translator(folder, data, trainedAt, options);
    await translator.refresh();
    return translator;
  }

  private constructor(readonly folder: string, readonly data: ModelData, trainedAt: Date, readonly opening: OpenOptions) {
    const workFolder = workFolderOf(folder);
    this.info = describeModel(folder, data, trainedAt);
    this.corpus = new LiveCorpus(folder, data);
    this.linkFixes = new LinkFixes(workFolder, this.corpus);
    this.phraseRules = new PhraseRules(workFolder, this.corpus.target.vocabulary);
    this.savedWeights = new SavedWeights(workFolder);
    this.confirmed = new ConfirmedPairs(workFolder, this.corpus, this.linkFixes, (source) => this.translate(source));
    this.memory = new TranslationMemory(this.corpus);
    this.glossary = new Glossary(workFolder, this.info, this.corpus, opening.glossaries);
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

  /** Up to `count` different translations, best first. An exact match in the memory leads, whatever its score. */
  nbest(text: string, count: number, options: TranslateOptions = {}): Translation[] {
    const scoring = this.scoring(options);
    const distinct = new Map<string, Translation>();
    const exact = this.exactMatch(text, options);
    if (exact && count === 1) return [exact];
    if (exact) distinct.set(exact.text, exact);
    const segment = this.segment(text);
    const guides = segment.chunks.map(({ tokens }) => this.guidance(tokens, options));
    const lists = guides.map((guidance) => {
      const lattice = this.search(guidance, options, count === 1);
      return bestPaths(lattice, scoring.weights, count).map((path) => readPath(lattice, path));
    });
    for (const choice of bestCombinations<Derivation>(lists, ({ features }) => weightedSum(scoring.weights, features), count)) {
      const translation = renderTranslation(segment, choice, this.corpus.target.vocabulary, scoring);
      if (!distinct.has(translation.text)) distinct.set(translation.text, guidedTranslation(translation, guides));
    }
    return [...distinct.values()].slice(0, count);
  }

  /** The memory's translation of this very text, unless it breaks a rule of the user's. */
  exactMatch(text: string, options: TranslateOptions = {}): Translation | undefined {
    const pair = options.memory === false || options.choices?.length ? undefined : this.memory.exact(text);
    if (!pair || !mayStand(this, pair)) return undefined;
    const translation = matchTranslation(this, text, pair, this.decoder(options.system), this.scoring(options));
    return { ...translation, match: { percent: 100, file: pair.file, line: pair.line } };
  }

  segment(text: string): Segment {
    const segment = new Segment(text, this.corpus.source.codec, this.corpus.target.codec);
    for (const { tokens } of segment.chunks) this.texts.set(tokens, text);
    return segment;
  }

  /** The lattice of one chunk of a segment. */
  decode(tokens: readonly Token[], options: TranslateOptions = {}, bestOnly = false): Lattice {
    return this.search(this.guidance(tokens, options), options, bestOnly);
  }

  /** What the user's work asks of one chunk of a segment. */
  guidance(tokens: readonly Token[], options: TranslateOptions = {}): Guidance {
    // The other systems have too few features to judge a match's parts, and take them where they do not fit.
    const repairs = options.memory !== false && findSystem(this.data, options.system).name === 'phrase';
    return new Guidance(this, this.texts.get(tokens) ?? '', tokens, { choices: options.choices, memory: repairs });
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

  private search(guidance: Guidance, options: TranslateOptions, bestOnly: boolean): Lattice {
    return guidance.decode(this.decoder(options.system), this.scoring(options).weights, bestOnly);
  }

  private get journals(): { refresh(): Promise<boolean>; warnings: string[] }[] {
    return [this.linkFixes.journal, this.phraseRules.journal, this.savedWeights.journal, this.confirmed.journal, this.glossary];
  }
}
