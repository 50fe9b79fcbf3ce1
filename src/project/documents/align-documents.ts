// A text and its translation become a table of sentence pairs. Training skips the rows that are marked for review.
import { alignDocuments } from '../../engine/align/documents';
import type { AlignerData } from '../../engine/align/train';
import { InputError } from '../../engine/core/errors';
import type { Progress } from '../../engine/core/tasks';
import { languageOf } from '../../engine/text/languages';
import { scan } from '../../engine/text/scanner';
import { splitSentences } from '../../engine/text/sentences';
import { formatOfName, isMarkdown } from '../../formats/detect';
import { readText } from '../../formats/io/input';
import type { LanguagePair } from '../../formats/languages';
import { markdownPassages } from '../../formats/markdown/passages';
import { spellCell } from '../../formats/table/document';
import { type Job, runInBackground } from '../workers/thread';
import { isSameFile, writeWhole } from './output';

export interface DocumentsRequest {
  readonly languages: LanguagePair;
  /** Plain text or Markdown. */
  readonly source: string;
  readonly target: string;
  /** A model's aligner for the same languages, whose words help. */
  readonly model?: AlignerData;
}

export interface SentencePair {
  /** Either side is empty where the other was left untranslated. */
  readonly source: string;
  readonly target: string;
  readonly confidence: number;
  readonly doubtful: boolean;
}

/** A pair less likely than this is marked for review. */
const DOUBTFUL = 0.9;

/** The fraction done, or a warning. */
type DocumentsEvent = number | string;

export const documentsJob: Job<DocumentsRequest, SentencePair[], DocumentsEvent> = { name: 'align-documents', run: pairSentences };

/** Aligns on a worker thread, and writes a TSV or CSV file. Nothing is written if it fails or is cancelled. */
export async function writeAlignedDocuments(
  request: DocumentsRequest,
  output: string,
  { progress, onWarning, signal }: { progress?: Progress; onWarning?: (message: string) => void; signal?: AbortSignal } = {},
): Promise<SentencePair[]> {
  const format = formatOfName(output);
  if (format !== 'tsv' && format !== 'csv') throw new InputError('the pairs are saved as a table; name a .tsv or .csv file', { file: output });
  if (await isSameFile(request.source, request.target)) {
    throw new InputError('this is both the text and its translation; name two different files', { file: request.source });
  }
  const pairs = await runInBackground(documentsJob, request, (event) => (typeof event === 'string' ? onWarning?.(event) : progress?.(event)), signal);
  const dialect = { separator: format === 'csv' ? ',' : '\t', quoting: true, lineEnding: '\n' };
  const rows = [
    [request.languages.source, request.languages.target, 'status', 'confidence'],
    ...pairs.map(({ source, target, confidence, doubtful }) => [source, target, doubtful ? 'needs review' : 'aligned', confidence.toFixed(2)]),
  ];
  const lines = rows.map((cells) => `${cells.map((cell) => spellCell(cell, dialect)).join(dialect.separator)}\n`);
  await writeWhole(output, (write) => write(lines.join('')));
  return pairs;
}

async function pairSentences({ languages, model, ...files }: DocumentsRequest, emit: (event: DocumentsEvent) => void): Promise<SentencePair[]> {
  const [source, target] = await Promise.all([readSentences(files.source, languages.source, emit), readSentences(files.target, languages.target, emit)]);
  const beads = await alignDocuments(wordsOf(source, languages.source), wordsOf(target, languages.target), { model, progress: emit });
  return beads.map((bead) => {
    const pair = {
      source: joinSentences(source.slice(bead.source.start, bead.source.end), languages.source),
      target: joinSentences(target.slice(bead.target.start, bead.target.end), languages.target),
    };
    return { ...pair, confidence: bead.confidence, doubtful: bead.confidence < DOUBTFUL || !pair.source || !pair.target };
  });
}

async function readSentences(file: string, language: string, warn: (message: string) => void): Promise<string[]> {
  const text = formatOfName(file) ? undefined : await readText(file, { languages: [language], onWarning: (message) => warn(`${file}: ${message}`) });
  if (text === undefined || text.includes('\0')) throw new InputError('this is not running text; save it as plain text or Markdown first', { file });
  const passages = isMarkdown(file)
    ? markdownPassages(text, file).map((passage) => passage.text.replace(/<\/?md\d+>/g, '').replace(/\{md\d+\}/g, '{code}'))
    : text.split(/\n\s*\n/);
  const sentences = passages.flatMap((passage) =>
    splitSentences(passage, language).map(({ start, end }) => passage.slice(start, end).replace(/[ \t]*[\r\n\t][ \t\r\n]*/g, ' ').normalize()));
  if (sentences.length === 0) throw new InputError('it has no text to align; choose another file', { file });
  return sentences;
}

/** Numbers and names keep their spelling, since they are the surest anchors. */
function wordsOf(sentences: readonly string[], language: string): string[][] {
  const rules = languageOf(language);
  return sentences.map((sentence) => scan(sentence, rules).tokens.map(({ start, end }) => sentence.slice(start, end).toLowerCase()));
}

const joinSentences = (sentences: readonly string[], language: string): string => sentences.join(languageOf(language).setsSolid ? '' : ' ');
