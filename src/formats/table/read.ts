import { InputError } from '../../engine/core/errors';
import { formatOfName } from '../detect';
import type { DecodeOptions } from '../io/decoding';
import { readBytes } from '../io/input';
import type { LanguagePair } from '../languages';
import { isBlank, NEEDS_REVIEW, type Reading } from '../reading';
import { type Columns, findColumns, HEAD_ROWS } from './columns';
import { readDelimited, type Row } from './delimited';
import { rowNeedsReview } from './status';
import { Workbook } from './xlsx';

export interface TableOptions extends DecodeOptions {
  /** The source and target columns, from 1, where the header does not say. */
  readonly columns?: readonly [number, number];
}

/** Gives each row below the header of a CSV, TSV or xlsx file, except blank ones, with the columns of its table or sheet. */
export async function readTable(
  file: string,
  pair: LanguagePair,
  onRow: (row: Row, columns: Columns) => void,
  options: TableOptions = {},
): Promise<void> {
  const tables = new TableSplitter(file, pair, options, onRow);
  await readRows(file, { languages: [pair.source, pair.target], ...options }, (row) => tables.add(row));
  tables.finish();
}

/** Every row of a CSV, TSV or xlsx file, as it stands. */
export async function readRows(file: string, options: DecodeOptions, onRow: (row: Row) => void): Promise<void> {
  if (formatOfName(file) === 'xlsx') await (await Workbook.open(await readBytes(file), file)).readRows(onRow);
  else await readDelimited(file, options, onRow);
}

export async function readTablePairs(reading: Reading): Promise<void> {
  await readTable(
    reading.file,
    reading.pair,
    (row, columns) => {
      const fault = rowFault(row, columns) ?? (!reading.drafts && rowNeedsReview(row, columns) ? NEEDS_REVIEW : undefined);
      if (fault) return reading.onSkip(fault, row.line);
      const [source, target] = [columns.source, columns.target].map((column) => cellText(row, column));
      reading.onPair(columns.padded ? source.trim() : source, columns.padded ? target.trim() : target, row.line, row.line);
    },
    reading,
  );
}

/** Why a row's cells cannot be trusted to be in their columns. A workbook's always are. */
export function rowFault({ cells, misquoted, sheet }: Row, { width }: Columns): string | undefined {
  if (sheet !== undefined) return undefined;
  if (misquoted && cells.length !== width) return 'a quotation mark that is not closed';
  return cells.length > width && !cells.slice(width).every(isBlank) ? 'more cells than the table has columns' : undefined;
}

/** What a spreadsheet would take for the start of a formula. */
export const FORMULA_START = /^[\s"]*[=+\-@＝＋－＠]/;

/** Without the apostrophe that keeps a spreadsheet from running text as a formula. */
export function cellText({ cells, sheet }: Row, column: number): string {
  const cell = cells[column] ?? '';
  return sheet === undefined && cell[0] === "'" && FORMULA_START.test(cell.slice(1)) ? cell.slice(1) : cell;
}

/** Holds back the first rows of each sheet until its columns are known. */
export class TableSplitter<R extends Row> {
  private head: R[] = [];
  private columns?: Columns;
  private sheet?: string;
  private refusal?: InputError;
  private readonly refusals: { sheet?: string; error: InputError }[] = [];
  /** Sheets with no header wait here: beside a sheet that has one, they are notes and not translations. */
  private readonly unheaded: { rows: R[]; columns: Columns }[] = [];
  private anyHeader = false;

  constructor(
    private readonly file: string,
    private readonly pair: LanguagePair,
    private readonly options: TableOptions,
    private readonly onRow: (row: R, columns: Columns) => void,
  ) {}

  add(row: R): void {
    if (row.cells.every(isBlank) || (row.line === 1 && /^sep=.?$/i.test(row.cells.join('')))) return;
    if (row.sheet !== this.sheet) {
      this.settle();
      [this.sheet, this.columns, this.refusal] = [row.sheet, undefined, undefined];
    }
    if (this.columns) this.emit(row, this.columns);
    else if (!this.refusal && this.head.push(row) === HEAD_ROWS) this.settle();
  }

  finish(): void {
    this.settle();
    if (!this.anyHeader && this.unheaded.length === 0 && this.refusals.length > 0) throw this.refusals[0].error;
    for (const { sheet, error } of this.refusals)
      this.options.onWarning?.(`sheet "${sheet}" was left out: ${error.reason}`);
    for (const { rows, columns } of this.unheaded) {
      if (this.anyHeader) this.options.onWarning?.(`sheet "${rows[0].sheet}" was left out: no header names its languages`);
      else for (const row of rows) this.onRow(row, columns);
    }
  }

  private settle(): void {
    const rows = this.head.splice(0);
    if (rows.length === 0) return;
    try {
      this.columns = findColumns(rows, this.file, this.pair, this.options.columns);
    } catch (error) {
      if (this.sheet === undefined || !(error instanceof InputError)) throw error;
      this.refusals.push({ sheet: this.sheet, error: (this.refusal = error) });
      return;
    }
    const { header } = this.columns;
    this.anyHeader ||= header >= 0;
    if (header < 0 && this.sheet !== undefined) this.unheaded.push({ rows: [], columns: this.columns });
    if (rows.slice(0, Math.max(0, header)).some(({ cells }) => cells.filter((cell) => !isBlank(cell)).length > 1)) {
      this.options.onWarning?.(
        `the rows above the header at line ${rows[header].line} were taken for a title and left out`,
      );
    }
    for (const row of rows.slice(header + 1)) this.emit(row, this.columns);
  }

  private emit(row: R, columns: Columns): void {
    if (columns.header < 0 && row.sheet !== undefined) this.unheaded[this.unheaded.length - 1].rows.push(row);
    else this.onRow(row, columns);
  }
}
