import path from 'node:path';
import { InputError } from '../../engine/core/errors';
import { inlineExecutor } from '../../engine/core/tasks';
import type { Side } from '../../engine/corpus/bitext';
import { packRows, RowsBuilder } from '../../engine/corpus/rows';
import { packStrings } from '../../engine/corpus/strings';
import { Vocabulary } from '../../engine/corpus/vocabulary';
import type { BackoffBuilder } from '../../engine/lm/backoff-builder';
import { withoutCounts } from '../../engine/lm/kneser-ney';
import { buildCore } from '../../engine/systems/core';
import { ListedPairsBuilder } from '../../engine/systems/listed/builder';
import type { ListedData } from '../../engine/systems/listed/system';
import type { Settings } from '../../engine/systems/settings';
import { encodeCorpus } from '../../engine/text/corpus-text';
import { readArpa } from '../../formats/arpa';
import type { DecodeOptions } from '../../formats/io/decoding';
import { detached, isFile, readText } from '../../formats/io/input';
import { type MosesFeature, parseMosesConfig } from '../../formats/moses/config';
import { unescapeWord } from '../../formats/moses/fields';
import { readMosesTable } from '../../formats/moses/tables';
import { planTraining } from '../options';
import type { LanguageData, ModelData } from '../store/model-data';
import { storedPath } from '../store/model-file';
import { alignerFromLinks } from '../training/outside';
import { type RunEvent, Stages } from '../training/run';
import type { Job } from '../workers/thread';
import type { ImportRequest } from './import';
import { TABLE_FEATURES } from './names';
import { type ImportPlan, planImport } from './plan';

/** As wide as Moses's default search: 200 hypotheses a stack, and half as many options again as its table limit of 20. */
const SEARCH = { popLimit: 1000, beamSize: 200, optionLimit: 30 };

const DIRECT_PHRASE = TABLE_FEATURES.findIndex(({ name }) => name === 'directPhrase');
/** How often each source word stands in the lexicon, shared among its translations by their probabilities. */
const LEXICON_COUNT = 10;

/** Reads a moses.ini and the files that it names. It writes nothing. */
export const importJob: Job<ImportRequest, ModelData, RunEvent> = {
  name: 'import',
  async run(request, emit) {
    const stages = new Stages(3, emit);
    const plan = planImport(parseMosesConfig(await readText(request.config), request.config));
    for (const warning of plan.warnings) stages.warn(warning);
    const chosen = Object.entries(request.options ?? {}).filter(([, value]) => value !== undefined);
    const { settings, reading } = planTraining({
      ...SEARCH, distortionLimit: plan.distortionLimit, ...Object.fromEntries(chosen), tokenized: true, extras: [],
    });
    const reader = new PartsReader(request, plan, reading.encoding, stages);
    // A missing file is reported before minutes go into the others.
    for (const feature of [...plan.tables, ...(plan.reordering ? [plan.reordering] : [])].map((table) => table.feature).concat(plan.languageModels)) {
      await locate(feature);
    }
    stages.begin('Reading the phrase table', 1);
    await reader.readPhraseTables();
    stages.begin('Reading the reordering table', 1);
    await reader.readReordering();
    stages.begin('Reading the language model', 1);
    return assemble(request, plan, settings, reader, await reader.readLanguageModels());
  },
};

class PartsReader {
  readonly source = new Vocabulary();
  readonly target = new Vocabulary();
  readonly pairs: ListedPairsBuilder;
  /** The likely translations of single words. They are all that the aligner knows when it meets a confirmed pair. */
  readonly lexicon = { source: new RowsBuilder(), target: new RowsBuilder(), links: new RowsBuilder() };

  constructor(
    private readonly request: ImportRequest,
    private readonly plan: ImportPlan,
    private readonly encoding: string | undefined,
    private readonly stages: Stages,
  ) {
    const { reordering } = plan;
    this.pairs = new ListedPairsBuilder(plan.tableFeatures, reordering?.columns.map((column) => reordering.defaults[column] ?? 0));
  }

  async readPhraseTables(): Promise<void> {
    const { pairs, lexicon } = this;
    const idsIn = (vocabulary: Vocabulary, words: readonly string[]): Int32Array =>
      new Int32Array(words.map((word) => vocabulary.id(word) || vocabulary.add(detached(word))));
    for (const table of this.plan.tables) {
      const [file, before] = [await locate(table.feature), pairs.size];
      await readMosesTable(file, table, ({ source, target, scores, links }) => {
        const [sourceIds, targetIds] = [idsIn(this.source, source), idsIn(this.target, target)];
        pairs.add(sourceIds, targetIds, links, scores, table.firstFeature);
        const share = source.length === 1 && links.length > 0 ? Math.min(1, Math.exp(scores[DIRECT_PHRASE] ?? scores[0])) : 0;
        for (let count = Math.round(LEXICON_COUNT * share); count > 0; count--) {
          lexicon.source.add(sourceIds);
          lexicon.target.add(targetIds);
          lexicon.links.add(links);
        }
      }, this.decoding(file));
      if (pairs.size === before) throw new InputError('the phrase table is empty; build it again', { file });
    }
  }

  async readReordering(): Promise<void> {
    const { reordering } = this.plan;
    if (!reordering) return;
    const file = await locate(reordering.feature);
    const idsIn = (vocabulary: Vocabulary, words: readonly string[]): Int32Array => new Int32Array(words.map((word) => vocabulary.id(word)));
    let used = 0;
    await readMosesTable(file, reordering, ({ source, target, scores }) => {
      const fields = reordering.columns.map((column) => scores[column] ?? 0);
      if (this.pairs.orient(idsIn(this.source, source), reordering.sourceOnly ? undefined : idsIn(this.target, target), fields)) used++;
    }, this.decoding(file));
    if (used === 0) this.stages.warn(`${file}: none of its phrases is in the phrase table; check that the two belong together`);
  }

  async readLanguageModels(): Promise<BackoffBuilder[]> {
    const models: BackoffBuilder[] = [];
    const idOf = (word: string): number => this.target.add(unescapeWord(word));
    for (const feature of this.plan.languageModels) {
      const file = await locate(feature);
      models.push(await readArpa(file, { ...this.decoding(file), idOf, missingUnknown: 'kenlm' }));
    }
    return models;
  }

  private decoding(file: string): DecodeOptions {
    const { request: { source, target }, encoding } = this;
    return { languages: [source, target], encoding, onWarning: (warning) => this.stages.warn(`${file}: ${warning}`) };
  }
}

/** Moses writes absolute paths, which a model that was moved has left behind; and it tries ".gz" by itself. */
async function locate({ name, settings, place }: MosesFeature): Promise<string> {
  const written = settings.get('path');
  if (!written) throw new InputError(`${name} names no file; add path=FILE`, place);
  const folder = path.dirname(place.file);
  const candidates = [path.resolve(folder, written), path.resolve(written), path.resolve(folder, path.win32.basename(written))];
  for (const file of candidates.flatMap((candidate) => [candidate, `${candidate}.gz`])) {
    if (await isFile(file)) return file;
  }
  throw new InputError(`there is no file ${written} for ${name}; correct the path, or put the text file beside moses.ini`, place);
}

/** The tables go with an empty corpus, so that all that works on a model finds its parts. */
async function assemble(
  request: ImportRequest,
  { weights, features, reordering }: ImportPlan,
  chosen: Settings,
  reader: PartsReader,
  builders: readonly BackoffBuilder[],
): Promise<ModelData> {
  const none = packRows([]);
  const sideOf = (vocabulary: Vocabulary): Side => ({ sentences: none, words: vocabulary.pack(), vocabularySize: vocabulary.size });
  const languageOf = (language: string, { words }: Side): LanguageData =>
    ({ words, segments: packStrings([]), habits: encodeCorpus(packStrings([]), { language, tokenized: true }).habits });
  const bitext = { source: sideOf(reader.source), target: sideOf(reader.target) };
  const [first, ...languageModels] = builders.map((builder) => builder.build(reader.target.size));
  const hierarchical = reordering?.hierarchical ?? false;
  const settings: Settings = { ...chosen, order: first ? first.orderStarts.length - 1 : 1, reordering: hierarchical ? 'hierarchical' : 'word' };
  const { source, target, links } = reader.lexicon;
  const lexicon = { source: { ...bitext.source, sentences: source.build() }, target: { ...bitext.target, sentences: target.build() } };
  const aligner = alignerFromLinks(lexicon, links.build());
  const core = await buildCore({ bitext, links: none, mono: none, aligner, settings, outsideModel: first && withoutCounts(first) }, inlineExecutor);
  const data: ListedData = { listed: { ...reader.pairs.build(), hierarchical }, languageModels };
  return {
    summary: { source: request.source, target: request.target, pairs: 0, sourceWords: 0, targetWords: 0, corpora: [] },
    inputs: { request: '', files: [] },
    imported: { file: storedPath(request.model, request.config), phrasePairs: reader.pairs.size, features },
    settings,
    source: languageOf(request.source, bitext.source),
    target: languageOf(request.target, bitext.target),
    origins: { files: [], places: new Int32Array(0) },
    mono: none,
    aligner,
    core,
    systems: [{ name: 'phrase', data, weights }],
  };
}
