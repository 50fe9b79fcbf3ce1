// Which columns of a table hold the source and the target.
import { InputError } from '../../engine/core/errors';
import { isAskedFor, languageOfLabel } from '../language-labels';
import { pairOfName } from '../language-paths';
import { choosePair, directionOf, type LanguagePair, OtherLanguagesError } from '../languages';
import { isBlank } from '../reading';
import { type Row, scanRows, sniffDialect } from './delimited';

/** Columns count from 0. */
export interface Columns {
  readonly source: number;
  readonly target: number;
  /** The header's index among the rows, or -1. Rows above it are titles. */
  readonly header: number;
  /** The header's cells, trimmed. */
  readonly labels: string[];
  /** How many cells a row should have at most. */
  readonly width: number;
  /** The header has a space after each separator, so the rows' leading spaces are not text. */
  readonly padded?: boolean;
}

/** How many rows `findColumns` should be given, where the table has them. */
export const HEAD_ROWS = 50;

/** The first rows of a CSV or TSV text. */
export function headRows(text: string, file: string): Row[] {
  const head = text.slice(0, 1 << 16);
  return [...scanRows(head, sniffDialect(head, file))].slice(0, HEAD_ROWS);
}

const SOURCE_LABEL =
  /^(source|src|original|msgid|term|text|quelle|quelltext|ausgangstext|origen|原文)([ _-]?(text|string|segment|sentence|term|phrase))?$/i;
const TARGET_LABEL =
  /^(target|tgt|trg|translation|translated|msgstr|ziel|zieltext|übersetzung|destino|traducción|cible|traduction|訳文|译文)([ _-]?(text|string|segment|sentence|term|phrase))?$/i;

/** By language names or codes, else by headers such as Source and Target, else the only two columns of text. */
export function findColumns(
  rows: readonly Row[],
  file: string,
  pair: LanguagePair,
  given?: readonly [number, number],
): Columns {
  const candidates = headerCandidates(rows);
  for (const header of candidates) {
    const labels = rows[header].cells.map((cell) => cell.trim().normalize());
    const found = labelledColumns(labels, pair, file, header === candidates[0]);
    if (!found) continue;
    const [source, target] = given?.map((column) => column - 1) ?? found;
    const padded = rows[header].cells.slice(1).every((cell) => cell.startsWith(' '));
    return { source, target, header, labels, padded, width: Math.max(labels.length, usualWidth(rows.slice(header))) };
  }
  const width = usualWidth(rows);
  if (given) return { source: given[0] - 1, target: given[1] - 1, header: -1, labels: [], width };
  const languages = headerLanguages(rows, pair);
  if (languages.length >= 2) throw new OtherLanguagesError(file, pair, languages);
  const first = rows[candidates[0]];
  const named = first?.cells.flatMap((cell) => languageOfLabel(cell, pair) ?? []) ?? [];
  if (named.length === 1 && isAskedFor(named[0], pair)) {
    throw new InputError(
      `the header has a column for ${named[0]} but none for the other language; ` +
        `head two columns "${pair.source}" and "${pair.target}", or set the columns`,
      { file, line: first.line },
    );
  }
  const [source, target] = inNameOrder(textColumns(rows, width, file, pair), file, pair);
  return { source, target, header: -1, labels: [], width };
}

/** The languages that head a table's columns, in order; none unless there are two. */
export function headerLanguages(rows: readonly Row[], pair?: LanguagePair): string[] {
  for (const index of headerCandidates(rows).slice(0, pair ? 1 : undefined)) {
    const languages = new Set(rows[index].cells.flatMap((cell) => languageOfLabel(cell, pair) ?? []));
    if (languages.size >= 2) return [...languages];
  }
  return [];
}

/** Titles above a header may fill two cells too ("Client: | Acme"), but a header is never deep in the data. */
function headerCandidates(rows: readonly Row[]): number[] {
  return rows
    .flatMap(({ cells }, index) => (cells.filter((cell) => !isBlank(cell)).length >= 2 ? [index] : []))
    .slice(0, 8);
}

function labelledColumns(
  labels: string[],
  pair: LanguagePair,
  file: string,
  isFirst: boolean,
): [number, number] | undefined {
  const languages = labels.map((label) => languageOfLabel(label, pair));
  // "ID" is Indonesian only if no other column is.
  const byLanguage =
    choosePair(
      languages.map((tag, i) => (i === 0 && /^(id|no)$/i.test(labels[0]) ? undefined : tag)),
      pair,
    ) ?? choosePair(languages, pair);
  if (byLanguage) return byLanguage;
  const [source, target] = [SOURCE_LABEL, TARGET_LABEL].map((pattern) => labels.findIndex((label) => pattern.test(label)));
  if (source >= 0 && target >= 0) return inNameOrder([source, target], file, pair);
  const role = Math.max(source, target);
  if (role < 0 || !isFirst) return undefined;
  // One column has a role and the other a language: "Source | German".
  for (const wanted of source >= 0 ? [pair.target, pair.source] : [pair.source, pair.target]) {
    const other = wanted === pair.target ? pair.source : pair.target;
    const found = choosePair(
      languages.map((tag, i) => (i === role ? other : tag)),
      pair,
    );
    if (found) return found;
  }
  return undefined;
}

function inNameOrder([first, second]: readonly number[], file: string, pair: LanguagePair): [number, number] {
  return directionOf(pairOfName(file) ?? {}, pair) === 'reversed' ? [second, first] : [first, second];
}

function usualWidth(rows: readonly Row[]): number {
  const widths = rows
    .filter(({ cells }) => !cells.every(isBlank))
    .map(({ cells }) => cells.length)
    .sort((a, b) => a - b);
  return Math.max(2, widths[widths.length >> 1] ?? 0);
}

/** Columns of numbers, such as ids and scores, and empty ones do not count. */
function textColumns(rows: readonly Row[], width: number, file: string, pair: LanguagePair): number[] {
  if (width === 2) return [0, 1];
  const filled = rows.filter(({ cells }) => !cells.every(isBlank));
  const columns = Array.from({ length: width }, (_, column) => column).filter(
    (column) => filled.filter(({ cells }) => /\p{L}/u.test(cells[column] ?? '')).length * 3 > filled.length,
  );
  if (columns.length === 2) return columns;
  throw new InputError(
    `it has ${columns.length} columns of text and no header that says which to use; ` +
      `head two of them "${pair.source}" and "${pair.target}", or set the columns`,
    { file, line: filled[0]?.line },
  );
}
