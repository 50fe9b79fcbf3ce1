// A table has no review mark of its own, but many have a column for one.
import type { Columns } from './columns';
import type { Row } from './delimited';

const isFlag = (label: string): boolean => /^(fuzzy|needs[ _-]review)$/i.test(label);

const statusColumns = new WeakMap<Columns, number>();

function statusColumn(columns: Columns): number {
  const column =
    statusColumns.get(columns) ?? columns.labels.findIndex((label) => isFlag(label) || /^(status|state)$/i.test(label));
  statusColumns.set(columns, column);
  return column;
}

export function rowNeedsReview({ cells }: Row, columns: Columns): boolean {
  const column = statusColumn(columns);
  if (column < 0) return false;
  return (isFlag(columns.labels[column]) ? /^(true|yes|1|x)$/i : /^(needs[ _-]review|fuzzy|draft)/i).test(
    cells[column]?.trim() ?? '',
  );
}

/** The cell to write, if any, as its column and text. A status that someone else wrote is not replaced. */
export function statusChange(row: Row, columns: Columns, state: 'review' | 'done'): [number, string][] {
  const column = statusColumn(columns);
  const review = state === 'review';
  if (column < 0 || row.formulas?.includes(column) || review === rowNeedsReview(row, columns)) return [];
  if (isFlag(columns.labels[column])) return [[column, review ? 'True' : 'False']];
  if (review && row.cells[column]?.trim()) return [];
  return [[column, review ? 'needs review' : 'translated']];
}
