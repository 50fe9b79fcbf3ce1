// CSV and TSV as rows of cells with their offsets, which writing back needs and CSV libraries do not give.
import { InputError } from '../../engine/core/errors';
import type { DecodeOptions } from '../io/decoding';
import { textPieces } from '../io/input';
import { lineBreaks, lineEndingOf } from '../io/lines';
import { LIMITS, SEGMENT_TOO_LONG } from '../limits';

export interface Row {
  /** From 1: the line where the row starts, or its number in a sheet. */
  readonly line: number;
  readonly cells: string[];
  /** The sheet's name, in a workbook. */
  readonly sheet?: string;
  /** The columns whose cells are formulas, in a workbook. */
  readonly formulas?: number[];
  /** A quotation mark opens a cell and is not closed properly, so the cells may be split wrongly. */
  readonly misquoted?: boolean;
}

export interface DelimitedRow extends Row {
  /** Cell i, with any quotation marks, runs from `bounds[i]` to `bounds[i + 1] - 1`. */
  readonly bounds: number[];
  /** Where the next row starts. */
  readonly next: number;
  readonly lineCount: number;
}

export interface Dialect {
  readonly separator: string;
  /** False for a TSV in which quotation marks are plain text. */
  readonly quoting: boolean;
  readonly lineEnding: string;
}

export async function readDelimited(file: string, options: DecodeOptions, onRow: (row: Row) => void): Promise<void> {
  let dialect: Dialect | undefined;
  let [rest, line] = ['', 1];
  const drain = (text: string, last: boolean): void => {
    dialect ??= sniffDialect(text, file);
    let done = 0;
    for (const row of scanRows(text, dialect, line, last)) {
      onRow(row);
      [done, line] = [row.next, row.line + row.lineCount];
    }
    rest = text.slice(done);
    if (rest.length > 4 * LIMITS.segmentLength) throw new InputError(SEGMENT_TOO_LONG, { file, line });
  };
  for await (const piece of textPieces(file, options)) drain(rest + piece, false);
  drain(rest, true);
}

/** Unless `last`, stops before a row that more text could change. */
export function* scanRows(text: string, dialect: Dialect, line = 1, last = true): Generator<DelimitedRow> {
  const cellEnd = new RegExp(`[${dialect.separator}\\n${dialect.lineEnding === '\r' ? '\\r' : ''}]`, 'g');
  for (let at = 0; at < text.length;) {
    const row = scanRow(text, at, line, dialect, cellEnd, last);
    if (!row) return;
    yield row;
    [at, line] = [row.next, line + row.lineCount];
  }
}

function scanRow(
  text: string,
  at: number,
  line: number,
  dialect: Dialect,
  cellEnd: RegExp,
  last: boolean,
): DelimitedRow | undefined {
  const cells: string[] = [];
  const bounds = [at];
  let [misquoted, lineCount] = [false, 1];
  for (;;) {
    const open = text[at] === ' ' && text[at + 1] === '"' && dialect.separator !== '\t' ? at + 1 : at;
    let quoted: string | undefined;
    let from = at;
    if (dialect.quoting && text[open] === '"') {
      const close = closingQuote(text, open);
      if (close < 0 && !last && text.length - open < LIMITS.segmentLength) return undefined;
      const inner = text.slice(open + 1, Math.max(close, open));
      if (close >= 0 && endsCell(text, close + 1, dialect) && !swallowsRows(inner, dialect)) {
        [quoted, from] = [inner.replaceAll('""', '"'), close + 1];
        lineCount += inner.match(lineBreaks(dialect.lineEnding))?.length ?? 0;
      } else misquoted ||= dialect.separator !== '\t';
    }
    cellEnd.lastIndex = from;
    const stop = cellEnd.test(text) ? cellEnd.lastIndex - 1 : text.length;
    if (!last && stop >= text.length - 1) return undefined;
    const endsRow = text[stop] !== dialect.separator;
    let end = stop;
    while (endsRow && end > from && text[end - 1] === '\r') end--;
    cells.push(quoted?.replace(/\r\n?/g, '\n') ?? text.slice(at, end));
    bounds.push(end + 1);
    at = stop + (text.startsWith('\r\n', stop) ? 2 : 1);
    if (endsRow) return { line, cells, bounds, next: Math.min(at, text.length), lineCount, misquoted };
  }
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function endsCell(text: string, at: number, { separator }: Dialect): boolean {
  while (text[at] === ' ') at++;
  return at >= text.length || text[at] === separator || text[at] === '\n' || text[at] === '\r';
}

/** In a TSV, two stray quotation marks some rows apart look like one quoted cell; a real one has no tabs and breaks both. */
function swallowsRows(inner: string, { separator }: Dialect): boolean {
  return separator === '\t' && inner.includes('\t') && /[\r\n]/.test(inner);
}

const SAMPLE_ROWS = 200;

/** The separator is the one that gives most rows the same width. The name only settles a tie. */
export function sniffDialect(text: string, file: string): Dialect {
  const head = text.slice(0, 1 << 18);
  const lineEnding = lineEndingOf(head);
  const isCsv = /\.csv(\.gz)?$/i.test(file);
  const separators = isCsv ? ['\t', ';', ',', '|'] : ['\t', ',', ';', '|'];
  const stated = /^"?sep=([\t,;|])/i.exec(head)?.[1];
  const outsideQuotes = head.replace(/(?<=^|[,;])"[^"]*(?:""[^"]*){0,1000}"(?=[,;]|$)/gm, '_');
  const scores = separators.map((separator) =>
    regularity(separator === '\t' && isCsv ? outsideQuotes : head, { separator, quoting: true, lineEnding }),
  );
  // Sentences are full of commas but never of tabs, so tabs win even when they are less regular.
  const best = scores[0] * 2 >= Math.max(...scores) ? 0 : scores.indexOf(Math.max(...scores));
  const separator = stated ?? (scores[best] === 0 && isCsv ? ',' : separators[best]);
  return { separator, quoting: separator !== '\t' || quotesItsCells(head), lineEnding };
}

function regularity(head: string, dialect: Dialect): number {
  const rowsOfWidth = new Map<number, number>();
  let seen = 0;
  for (const { cells, misquoted } of scanRows(head, dialect)) {
    if (cells.length > 1 && !misquoted) rowsOfWidth.set(cells.length, (rowsOfWidth.get(cells.length) ?? 0) + 1);
    if (++seen === SAMPLE_ROWS) break;
  }
  return Math.max(0, ...rowsOfWidth.values());
}

/** A spreadsheet quotes every cell that holds a quotation mark, and a script that joins with tabs quotes none. */
function quotesItsCells(head: string): boolean {
  const dialect = { separator: '\t', quoting: true, lineEnding: lineEndingOf(head) };
  let balance = 0;
  for (const { cells, bounds } of scanRows(head, dialect)) {
    cells.forEach((cell, i) => {
      const wasQuoted = head[bounds[i]] === '"' && bounds[i + 1] - 1 - bounds[i] > cell.length;
      if (/["\n]/.test(cell)) balance += wasQuoted ? 1 : -1;
    });
  }
  return balance >= 0;
}
