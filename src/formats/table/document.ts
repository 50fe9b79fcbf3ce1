import {
  type DocumentOptions,
  insertion,
  keyMaker,
  type ParsedDocument,
  stateOf,
  type TextEdit,
  type Unit,
} from '../document';
import { emptyAt, type MappedText, MappedTextBuilder } from '../mapped-text';
import type { Columns } from './columns';
import { type DelimitedRow, type Dialect, scanRows, sniffDialect } from './delimited';
import { cellText, FORMULA_START, rowFault, TableSplitter } from './read';
import { rowNeedsReview, statusChange } from './status';

interface RowUnit extends Unit {
  readonly row: DelimitedRow;
  readonly columns: Columns;
}

export function parseTableDocument(text: string, file: string, options: DocumentOptions): ParsedDocument<RowUnit> {
  const dialect = sniffDialect(text, file);
  const keyOf = keyMaker();
  const units: RowUnit[] = [];
  const table = new TableSplitter<DelimitedRow>(file, options.pair, options, (row, columns) => {
    const [source, target] = [columns.source, columns.target].map((column) => mappedCell(text, row, column));
    const isQuoted = text[target.range.start - 1] === '"';
    units.push({
      key: keyOf(source.text),
      source,
      target,
      row,
      columns,
      state: stateOf(target.text, rowNeedsReview(row, columns)),
      range: { start: row.bounds[0], end: rowEnd(row) },
      locked: rowFault(row, columns) !== undefined,
      escape: (fragment) =>
        isQuoted ? fragment.replaceAll('"', '""') : fragment.replace(new RegExp(`[${dialect.separator}\\r\\n]`, 'g'), ' '),
    });
  });
  for (const row of scanRows(text, dialect)) table.add(row);
  table.finish();
  return {
    units,
    write: (changes, state) =>
      changes.flatMap(({ unit: { row, columns, target }, text: value }) => {
        const cells = new Map(value === '' ? [] : statusChange(row, columns, state));
        if (value !== target.text) cells.set(columns.target, value);
        return cellEdits(text, row, cells, dialect);
      }),
  };
}

const rowEnd = ({ bounds }: DelimitedRow): number => bounds[bounds.length - 1] - 1;

function mappedCell(text: string, row: DelimitedRow, column: number): MappedText {
  if (column >= row.cells.length) return emptyAt(rowEnd(row));
  let [start, end] = [row.bounds[column], row.bounds[column + 1] - 1];
  const isQuoted = end - start > row.cells[column].length;
  if (isQuoted) [start, end] = [text.indexOf('"', start) + 1, text.lastIndexOf('"', end - 1)];
  const from = start + row.cells[column].length - cellText(row, column).length;
  const builder = new MappedTextBuilder();
  if (isQuoted) builder.addEscaped(text.slice(from, end), from, /""|\r\n?/g, (escape) => (escape === '""' ? '"' : '\n'));
  else builder.add(text.slice(from, end), from);
  return builder.build({ start, end });
}

function cellEdits(text: string, row: DelimitedRow, values: ReadonlyMap<number, string>, dialect: Dialect): TextEdit[] {
  const edits: TextEdit[] = [];
  for (let column = 0; column <= Math.max(-1, ...values.keys()); column++) {
    const value = values.get(column);
    if (column >= row.cells.length)
      edits.push(insertion(rowEnd(row), dialect.separator + spellCell(value ?? '', dialect, false)));
    else if (value !== undefined) {
      const start = row.bounds[column];
      edits.push({ start, end: row.bounds[column + 1] - 1, text: spellCell(value, dialect, text[start] === '"') });
    }
  }
  return edits;
}

/** A cell as it is written in CSV or TSV. An apostrophe keeps a spreadsheet from running it as a formula. */
export function spellCell(value: string, { separator, quoting, lineEnding }: Dialect, alwaysQuote = false): string {
  const text = separator === '\t' ? value.replaceAll('\t', ' ') : value;
  const safe = FORMULA_START.test(text) ? `'${text}` : text;
  if (!quoting) return safe.replace(/\r\n|[\r\n]/g, ' ');
  // A spreadsheet in another locale splits CSV at the other separator.
  const needsQuotes = alwaysQuote || /["\t\r\n]/.test(safe) || (separator !== '\t' && /[,;|]/.test(safe));
  return needsQuotes ? `"${safe.replaceAll('"', '""').replace(/\r\n?|\n/g, lineEnding)}"` : safe;
}
