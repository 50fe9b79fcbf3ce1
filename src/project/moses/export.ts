import path from 'node:path';
import { InputError } from '../../engine/core/errors';
import type { NgramData } from '../../engine/lm/ngram-model';
import { RescoringDecoder } from '../../engine/rescoring/second-pass';
import type { PhraseTable } from '../../engine/search/features';
import { PhraseDecoder } from '../../engine/search/phrase-decoder';
import { languageModelFeature, type ListedData } from '../../engine/systems/listed/system';
import { byName } from '../../engine/systems/weights';
import { arpaLines } from '../../formats/arpa';
import { type FeatureLine, formatMosesConfig } from '../../formats/moses/config';
import { formatTableLine } from '../../formats/moses/tables';
import { findSystem } from '../store/model-data';
import { replaceTextFile, replaceWithLines } from '../store/text-file';
import { dispatch, type RunOptions, Stages } from '../training/run';
import { Translator } from '../translation/translator';
import { COUNTING_FEATURES, HIERARCHICAL_CAVEAT, ORIENTATION_FEATURES, TABLE_FEATURES } from './names';
import { eachPhrasePair, type WrittenPair } from './phrase-pairs';
import { mosesSpelling } from './spelling';

export interface ExportRequest {
  /** The model's folder. */
  readonly model: string;
  /** The folder for moses.ini and its tables. */
  readonly output: string;
}

export interface ExportResult {
  /** The moses.ini. */
  readonly config: string;
  readonly phrasePairs: number;
  /** The names of the features that Moses does not get. */
  readonly leftOut: string[];
}

const PHRASE_TABLE = 'phrase-table.gz';
const REORDERING_TABLE = 'reordering-table.gz';
/** The highest order of a default build of KenLM. */
const KENLM_ORDER = 6;
/** It marks options for new words, which no table lists. */
const UNLISTED_FEATURE = 'guessed';
const FACTORS = { 'input-factor': 0, 'output-factor': 0 };

/** Writes the `phrase` system as a Moses model, with the pairs learned and the weights applied since training. */
export async function exportMoses({ model, output }: ExportRequest, run: RunOptions = {}): Promise<ExportResult> {
  const stages = new Stages(5, (event) => dispatch(event, run));
  const translator = await Translator.open(model);
  const { data, corpus } = translator;
  const table = phraseTableOf(translator);
  const tableNames = inMosesOrder(table.features.map(({ name }) => name).filter((name) => name !== UNLISTED_FEATURE));
  const { languageModels: further = [] } = findSystem(data, 'phrase').data as Partial<ListedData>;
  const models = [data.core.languageModel, ...further].map((ngrams, index) => ({ ngrams, file: `lm${index > 0 ? index + 1 : ''}.arpa` }));

  // Moses has no way to quote a path, and takes a relative one from where it is started.
  const folder = /[\s#]/.test(path.resolve(output)) ? '' : path.resolve(output);
  const scoring = translator.scoring({ system: 'phrase' });
  const weights = byName(scoring.features, scoring.weights);
  const features = describeFeatures(tableNames, table, models, folder);
  const leftOut = Object.keys(weights).filter((name) => !features.some(({ ours }) => ours.includes(name)));
  for (const warning of [...translator.warnings, ...warningsFor(translator, table, leftOut, folder)]) stages.warn(warning);

  const columns = tableNames.map((name) => table.features.findIndex((feature) => feature.name === name));
  const mayBeEscaped = data.settings.tokenized && !data.imported;
  const [source, target] = [corpus.source, corpus.target].map(({ vocabulary }) => mosesSpelling(vocabulary, mayBeEscaped));
  const pairs = eachPhrasePair(table, corpus, { source, target }, stages.begin('Writing the tables', 4));
  const phrasePairs = await writeTables(output, pairs, columns, table.defaultOrientations !== undefined, run.signal);
  stages.begin('Writing the language model', 1);
  for (const { ngrams, file } of models) await replaceWithLines(path.join(output, file), arpaLines(ngrams, target), run.signal);
  const comments = [
    `${data.summary.source}-${data.summary.target}, exported by Phrasewright`,
    `Phrase table scores: ${tableNames.join(' ')}`,
    ...(leftOut.length > 0 ? [`Left out: ${leftOut.join(' ')}`] : []),
  ];
  const lines = features.map(({ ours, scale = 1, ...line }) => ({ ...line, weights: ours.map((name) => weights[name] / scale) }));
  const config = path.join(output, 'moses.ini');
  await replaceWithLines(config, [formatMosesConfig(comments, data.settings.distortionLimit, lines)]);
  return { config, phrasePairs, leftOut };
}

function phraseTableOf(translator: Translator): PhraseTable {
  const decoder = translator.decoder('phrase');
  const firstPass = decoder instanceof RescoringDecoder ? decoder.firstPass : decoder;
  if (!(firstPass instanceof PhraseDecoder)) throw new Error('The phrase system has no phrase table.');
  if (translator.info.pairs > 0 || translator.data.imported || translator.corpus.resources.layers.length > 1) return firstPass.parts.table;
  throw new InputError('this model knows no phrases yet; train it on some pairs first', { file: translator.folder });
}

function inMosesOrder(names: readonly string[]): string[] {
  return [...new Set([...TABLE_FEATURES.map(({ name }) => name).filter((name) => names.includes(name)), ...names])];
}

/** A line of [feature], whose values are `scale` times those of the features `ours`. */
type Counterpart = Omit<FeatureLine, 'weights'> & { ours: readonly string[]; scale?: number };

function describeFeatures(
  tableNames: readonly string[],
  { defaultOrientations, hierarchical }: PhraseTable,
  models: readonly { ngrams: NgramData; file: string }[],
  folder: string,
): Counterpart[] {
  const table = (file: string, scores: number): FeatureLine['settings'] => ({ 'num-features': scores, ...FACTORS, path: path.join(folder, file) });
  const reordering = {
    type: 'LexicalReordering',
    name: 'LexicalReordering0',
    // No default-scores, since Moses2 refuses them. A copied word thus has no orientation scores there.
    settings: { type: `${hierarchical ? 'hier' : 'wbe'}-msd-bidirectional-fe-allff`, ...table(REORDERING_TABLE, ORIENTATION_FEATURES.length) },
    ours: ORIENTATION_FEATURES,
  };
  return [
    ...[...COUNTING_FEATURES].map(([type, { name, scale }]) => ({ type, name: `${type}0`, ours: [name], scale })),
    { type: 'PhraseDictionaryMemory', name: 'TranslationModel0', settings: table(PHRASE_TABLE, tableNames.length), ours: tableNames },
    ...(defaultOrientations ? [reordering] : []),
    ...models.map(({ ngrams, file }, index) => ({
      type: 'KENLM',
      name: `LM${index}`,
      settings: { factor: 0, order: ngrams.orderStarts.length - 1, path: path.join(folder, file) },
      ours: [languageModelFeature(index).name],
    })),
  ];
}

function warningsFor({ data }: Translator, table: PhraseTable, leftOut: readonly string[], folder: string): string[] {
  const order = data.core.languageModel.orderStarts.length - 1;
  return [
    leftOut.length > 0 && `left out the features that Moses lacks: ${leftOut.join(', ')}; tune the others again there`,
    table.hierarchical === true && HIERARCHICAL_CAVEAT,
    !data.settings.tokenized && 'the tables hold words as Phrasewright splits, truecases and masks them; for Moses, train with --tokenized',
    order > KENLM_ORDER && `the language model has order ${order}; Moses must be built with --max-kenlm-order=${order}`,
    folder === '' && 'Moses cannot read a path with a space or "#", so moses.ini has bare file names; start Moses in that folder',
  ].filter((warning) => warning !== false);
}

async function writeTables(
  folder: string,
  pairs: Iterable<WrittenPair>,
  columns: readonly number[],
  hasOrientations: boolean,
  signal?: AbortSignal,
): Promise<number> {
  let count = 0;
  await replaceTextFile(path.join(folder, PHRASE_TABLE), async (phrases) => {
    const fill = async (reordering?: typeof phrases): Promise<void> => {
      for (const { source, target, values, orientations, links } of pairs) {
        count++;
        reordering?.write(formatTableLine(source, target, orientations));
        if (!phrases.write(formatTableLine(source, target, columns.map((column) => values[column]), links))) continue;
        await Promise.all([phrases.flush(), reordering?.flush()]);
        signal?.throwIfAborted();
      }
    };
    await (hasOrientations ? replaceTextFile(path.join(folder, REORDERING_TABLE), fill) : fill());
  });
  return count;
}
