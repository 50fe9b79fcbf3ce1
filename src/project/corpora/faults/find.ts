import path from 'node:path';
import { describePlace, InputError } from '../../../engine/core/errors';
import { type LanguagePair, OtherLanguagesError } from '../../../formats/languages';
import { UnequalLinesError } from '../../../formats/parallel';
import { isBlank } from '../../../formats/reading';
import { type Corpus, readCorpora, type ReadOptions, resolveCorpora, type SegmentPair } from '../read';
import { AlignmentQualities } from './alignment';
import { LengthRatios } from './lengths';
import { placeholderMismatch } from './placeholders';

const SEVERITIES = {
  unreadable: 'error',
  'unequal-lines': 'error',
  placeholders: 'warning',
  'empty-side': 'warning',
  'length-ratio': 'warning',
  'poor-alignment': 'information',
  conflict: 'information',
} as const;

export type FaultKind = keyof typeof SEVERITIES;

export interface CorpusFault {
  readonly kind: FaultKind;
  readonly severity: (typeof SEVERITIES)[FaultKind];
  readonly file: string;
  /** From 1. */
  readonly line: number;
  readonly message: string;
  /** For a conflict, the first translation. */
  readonly related?: { readonly file: string; readonly line: number };
}

export interface FaultOptions extends Omit<ReadOptions, 'keepEmpty'> {
  /** How well a pair aligns, from 0 to 1; undefined for no opinion. Without it no pair is called badly aligned. */
  readonly alignmentQuality?: (pair: SegmentPair) => number | undefined;
  /** Of each kind in each corpus; the last one listed says how many more there are. 200 unless given. */
  readonly mostPerKind?: number;
}

/** Shorter pairs have too few links to judge by. */
const LEAST_LENGTH_TO_ALIGN = 20;

/** The faults of some corpora, by corpus and line. A file that cannot be read is a fault too, not an exception. */
export async function findFaults(
  files: readonly string[],
  pair: LanguagePair,
  options: FaultOptions = {},
): Promise<CorpusFault[]> {
  const faults: CorpusFault[][] = [];
  const translations: Translations = new Map();
  const stray = (error: InputError): void => void faults.push([faultOfError(error, files[0])]);
  for (const corpus of await resolveCorpora(files, pair, options, stray)) {
    const checker = new CorpusChecker(corpus, translations, options);
    try {
      const names = corpus.targetFile ? [corpus.file, corpus.targetFile] : [corpus.file];
      await readCorpora(names, pair, (segments) => checker.check(segments), { ...options, keepEmpty: true });
      faults.push(checker.finish(Infinity));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error instanceof OtherLanguagesError && files.length > 1) continue;
      // Past a drift every pair is wrong for that one reason.
      const fault = faultOfError(error, corpus.file);
      faults.push([...checker.finish(fault.line), fault]);
    }
  }
  return faults.flat();
}

function faultOfError(error: InputError, file: string): CorpusFault {
  const kind = error instanceof UnequalLinesError ? 'unequal-lines' : 'unreadable';
  return { kind, severity: 'error', file: error.place?.file ?? file, line: error.place?.line ?? 1, message: error.reason };
}

/** The first translation of each source, by its context and text. */
type Translations = Map<string, { target: string; file: string; line: number }>;

class CorpusChecker {
  private readonly faults: CorpusFault[] = [];
  private readonly ratios = new LengthRatios();
  private readonly alignments = new AlignmentQualities();

  constructor(
    private readonly corpus: Corpus,
    private readonly translations: Translations,
    private readonly options: FaultOptions,
  ) {}

  check(pair: SegmentPair): void {
    const { source, target, targetFile, targetLine } = pair;
    if (isBlank(source) || isBlank(target)) return this.checkEmpty(pair);
    this.ratios.add(source, target, targetLine);
    const mismatch = placeholderMismatch(source, target, pair.context);
    if (mismatch) this.add('placeholders', targetFile, targetLine, mismatch.message);
    this.checkConflict(pair);
    const quality = source.length >= LEAST_LENGTH_TO_ALIGN ? this.options.alignmentQuality?.(pair) : undefined;
    if (quality !== undefined) this.alignments.add(source, targetLine, quality);
  }

  /** The faults before a line. */
  finish(end: number): CorpusFault[] {
    const file = this.corpus.targetFile ?? this.corpus.file;
    for (const { line, message } of this.ratios.outliers()) this.add('length-ratio', file, line, message);
    for (const { line, source } of this.alignments.outliers()) {
      this.add('poor-alignment', file, line, `little here aligns with ${excerpt(source)}; check that it is its translation`);
    }
    const faults = this.faults.filter(({ line }) => line < end).sort((a, b) => a.line - b.line);
    const most = this.options.mostPerKind ?? 200;
    const [totals, listed] = [new Map<FaultKind, number>(), new Map<FaultKind, number>()];
    for (const { kind } of faults) totals.set(kind, (totals.get(kind) ?? 0) + 1);
    return faults.flatMap((fault) => {
      const [rank, total] = [(listed.get(fault.kind) ?? 0) + 1, totals.get(fault.kind) ?? 0];
      listed.set(fault.kind, rank);
      if (rank === most && total > most)
        return [{ ...fault, message: `${fault.message} (and ${total - most} more of this kind below)` }];
      return rank <= most ? [fault] : [];
    });
  }

  private checkEmpty({ source, target, file, line, targetFile, targetLine }: SegmentPair): void {
    // In these formats an empty target is just work still to do.
    const isToDo = ['po', 'xliff', 'json'].includes(this.corpus.format);
    if (!isBlank(target)) {
      this.add('empty-side', file, line, `${excerpt(target)} has no source, so it is not learned from; add one`);
    } else if (!isBlank(source) && !isToDo) {
      this.add('empty-side', targetFile, targetLine, `${excerpt(source)} has no translation, so it is not learned from; add one`);
    }
  }

  private checkConflict({ source, target, context = '', targetFile: file, targetLine: line }: SegmentPair): void {
    const key = `${context}\x04${source.trim()}`;
    const first = this.translations.get(key);
    if (!first) this.translations.set(key, { target, file, line });
    else if (squeeze(first.target) !== squeeze(target)) {
      const place =
        first.file === file ? `line ${first.line}` : describePlace({ file: path.basename(first.file), line: first.line });
      this.add(
        'conflict',
        file,
        line,
        `${excerpt(source)} is ${excerpt(target)} here but ${excerpt(first.target)} at ${place}; ` +
          'make them agree unless both are meant',
        { file: first.file, line: first.line },
      );
    }
  }

  private add(kind: FaultKind, file: string, line: number, message: string, related?: CorpusFault['related']): void {
    this.faults.push({ kind, severity: SEVERITIES[kind], file, line, message, ...(related && { related }) });
  }
}

const squeeze = (text: string): string => text.replace(/\s+/g, ' ').trim();

function excerpt(text: string): string {
  const line = squeeze(text);
  return `"${line.length > 60 ? `${line.slice(0, 59).toWellFormed()}…` : line}"`;
}
