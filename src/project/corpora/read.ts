import { stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../engine/core/errors';
import { type Format, formatOfName, formatOfText } from '../../formats/detect';
import type { DecodeOptions } from '../../formats/io/decoding';
import { detached, explain, readHead } from '../../formats/io/input';
import { lineBatches } from '../../formats/io/lines';
import { readJsonLocales } from '../../formats/json/read';
import { type LanguagePair, OtherLanguagesError } from '../../formats/languages';
import { formatCount, LIMITS, SEGMENT_TOO_LONG } from '../../formats/limits';
import { readParallel } from '../../formats/parallel';
import { readPipes } from '../../formats/pipes';
import { readMo } from '../../formats/po/mo';
import { readPo } from '../../formats/po/read';
import { isBlank, type Reading } from '../../formats/reading';
import { headerLanguages, headRows } from '../../formats/table/columns';
import { readTablePairs } from '../../formats/table/read';
import { readTmx } from '../../formats/tmx';
import { readXliff } from '../../formats/xliff/read';
import { findPartners, isThirdLanguage } from './partners';

export interface SegmentPair {
  /** In NFC, without the format's inline markup. */
  source: string;
  target: string;
  file: string;
  /** From 1. In a workbook it is the row, and in an MO file the message's number. */
  line: number;
  targetFile: string;
  targetLine: number;
  /** What tells this source from the same words elsewhere: a msgctxt, then any plural form in brackets. */
  context?: string;
}

export interface FileSummary {
  file: string;
  targetFile?: string;
  format: string;
  pairs: number;
  skipped: { reason: string; count: number; firstLine: number }[];
  warnings: string[];
}

export interface ReadOptions {
  /** Also yields pairs with an empty side, so that there is one for each line. */
  readonly keepEmpty?: boolean;
  /** For files with no byte-order mark, in place of what they declare or what would be guessed. */
  readonly encoding?: string;
  /** The source and target columns of tables, from 1. */
  readonly columns?: readonly [number, number];
  /** Also reads translations that are fuzzy or marked for review. */
  readonly drafts?: boolean;
  readonly signal?: AbortSignal;
}

/** Reads any mix of corpora in the order given. Naming one of two partner files finds the other. */
export async function readCorpora(
  files: readonly string[],
  pair: LanguagePair,
  onPair: (pair: SegmentPair) => void,
  options: ReadOptions = {},
): Promise<FileSummary[]> {
  const summaries: FileSummary[] = [];
  const misfits: InputError[] = [];
  for (const corpus of await resolveCorpora(files, pair, options)) {
    const summary: FileSummary = { ...corpus, pairs: 0, skipped: [], warnings: [] };
    summaries.push(summary);
    try {
      await READERS[corpus.format](startReading(summary, pair, onPair, options), corpus.targetFile ?? corpus.file);
    } catch (error) {
      if (!(error instanceof OtherLanguagesError)) throw error;
      misfits.push(error);
      summary.warnings.push(error.reason);
    }
  }
  if (misfits.length > 0 && summaries.every(({ pairs }) => pairs === 0)) throw misfits[0];
  return summaries;
}

const READERS: Record<Format, (reading: Reading, targetFile: string) => Promise<void>> = {
  parallel: readParallel,
  pipes: readPipes,
  csv: readTablePairs,
  tsv: readTablePairs,
  xlsx: readTablePairs,
  tmx: readTmx,
  xliff: readXliff,
  po: readPo,
  mo: readMo,
  json: readJsonLocales,
};

export interface Corpus {
  readonly file: string;
  readonly targetFile?: string;
  readonly format: Format;
}

/** What `readCorpora` would read: each corpus once, with its format and its partner file. A file that is none throws, or goes to `onStray`. */
export async function resolveCorpora(
  files: readonly string[],
  pair: LanguagePair,
  options: ReadOptions = {},
  onStray?: (error: InputError) => void,
): Promise<Corpus[]> {
  const corpora = new Map<string, Corpus>();
  const partnerless: { file: string; error: InputError }[] = [];
  const refuse = (error: unknown): void => {
    if (!onStray || !(error instanceof InputError)) throw error;
    onStray(error);
  };
  for (const file of files) {
    const corpus = await resolveCorpus(file, pair, files, options).catch(refuse);
    if (corpus instanceof InputError) partnerless.push({ file, error: corpus });
    else if (corpus)
      corpora.set([corpus.file, corpus.targetFile ?? ''].map((name) => path.resolve(name)).join('\n'), corpus);
  }
  // A glob such as `train.*` also brings the same text in further languages.
  for (const { file, error } of partnerless)
    if (![...corpora.values()].some((corpus) => isThirdLanguage(file, corpus, pair))) refuse(error);
  return [...corpora.values()];
}

async function resolveCorpus(
  file: string,
  pair: LanguagePair,
  named: readonly string[],
  options: ReadOptions,
): Promise<Corpus | InputError> {
  const stats = await stat(file).catch((error: unknown) => Promise.reject(explain(error, file)));
  if (stats.isDirectory()) throw new InputError('this is a folder; name the files in it', { file });
  const byName = formatOfName(file);
  if (byName && byName !== 'json') return { file, format: byName };
  const partners = await findPartners(file, pair, named);
  if (partners) return { file: partners.source, targetFile: partners.target, format: byName ?? 'parallel' };
  const head = byName || !stats.isFile() ? '' : await readHead(file, options);
  const format = formatOfText(head) ?? (headerLanguages(headRows(head, file)).length > 0 ? 'csv' : undefined);
  if (format) return { file, format };
  const [source, target] = [pair.source, pair.target].map((tag) => (byName ? `${tag}.json` : `train.${tag}`));
  return new InputError(
    `it has no partner file in the other language${byName ? '' : ' and is in no bilingual format'}; ` +
      `name the two alike but for the language code, as in ${source} and ${target}`,
    { file },
  );
}

function startReading(
  summary: FileSummary,
  pair: LanguagePair,
  onPair: (pair: SegmentPair) => void,
  options: ReadOptions,
): Reading {
  const { file, targetFile = file, skipped, warnings } = summary;
  const onSkip = (reason: string, line: number): void => {
    const known = skipped.find((entry) => entry.reason === reason);
    if (known) known.count++;
    else skipped.push({ reason, count: 1, firstLine: line });
  };
  return {
    file,
    pair,
    languages: [pair.source, pair.target],
    encoding: options.encoding,
    columns: options.columns,
    drafts: options.drafts,
    onSkip,
    onWarning: (message) => void (warnings.includes(message) || warnings.push(message)),
    onPair(source, target, line, targetLine, context) {
      options.signal?.throwIfAborted();
      if (Math.max(source.length, target.length) > LIMITS.segmentLength)
        throw new InputError(SEGMENT_TOO_LONG, { file, line });
      const [noSource, noTarget] = [isBlank(source), isBlank(target)];
      if ((noSource || noTarget) && !options.keepEmpty) {
        if (noSource !== noTarget) onSkip(noSource ? 'an empty source' : 'an empty target', line);
        return;
      }
      summary.pairs++;
      onPair({
        source: clean(source),
        target: clean(target),
        file,
        line,
        targetFile,
        targetLine,
        ...(context && { context }),
      });
    },
  };
}

/** Files joined with `cat` keep byte-order marks at the start of lines, and fixed-width exports pad with NUL. */
function clean(text: string): string {
  return detached((text.charCodeAt(0) === 0xfeff ? text.slice(1) : text).replaceAll('\0', '')).normalize();
}

/** Monolingual text and references, in any encoding, plain or gzipped. Every line is given, in NFC, even a blank one. */
export async function readLines(
  file: string,
  onLine: (text: string, line: number) => void,
  options?: DecodeOptions,
): Promise<void> {
  let line = 0;
  for await (const batch of lineBatches(file, options)) for (const text of batch) onLine(clean(text), ++line);
}

/** One sentence for each thing that was assumed or skipped. */
export function summaryWarnings(summaries: readonly FileSummary[]): string[] {
  return summaries.flatMap(({ file, pairs, skipped, warnings }) => [
    ...warnings.map((warning) => `${file}: ${warning}`),
    ...skipped.map(
      ({ reason, count, firstLine }) =>
        `${file}:${firstLine}: skipped ${count === 1 ? '1 entry' : `${formatCount(count)} entries, the first here,`} with ${reason}`,
    ),
    ...(pairs + skipped.length + warnings.length === 0 ? [`${file}: it holds no pairs`] : []),
  ]);
}
