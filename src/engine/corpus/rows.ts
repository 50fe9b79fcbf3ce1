import { IntList, shared } from '../core/memory';

/** Rows of integers of any length: row `i` is `items` from `starts[i]` up to `starts[i + 1]`. */
export interface Rows {
  readonly items: Int32Array;
  readonly starts: Int32Array;
}

export function rowCount(rows: Rows): number {
  return rows.starts.length - 1;
}

/** A view, not a copy. Hot loops index `items` through `starts` instead. */
export function rowAt({ items, starts }: Rows, index: number): Int32Array {
  return items.subarray(starts[index], starts[index + 1]);
}

export function* eachRow(rows: Rows): Generator<Int32Array> {
  for (let index = 0; index < rowCount(rows); index++) yield rowAt(rows, index);
}

export function packRows(rows: Iterable<ArrayLike<number>>): Rows {
  const builder = new RowsBuilder();
  for (const row of rows) builder.add(row);
  return builder.build();
}

export function selectRows(rows: Rows, keep: (index: number) => boolean): Rows {
  const kept = new IntList();
  for (let index = 0; index < rowCount(rows); index++) if (keep(index)) kept.push(index);
  const starts = shared(Int32Array, kept.length + 1);
  kept.view().forEach((index, row) => (starts[row + 1] = starts[row] + rows.starts[index + 1] - rows.starts[index]));
  const items = shared(Int32Array, starts[kept.length]);
  kept.view().forEach((index, row) => items.set(rowAt(rows, index), starts[row]));
  return { items, starts };
}

export class RowsBuilder {
  private readonly items = new IntList();
  private readonly starts = new IntList();

  constructor() {
    this.starts.push(0);
  }

  push(item: number): void {
    this.items.push(item);
  }

  endRow(): void {
    this.starts.push(this.items.length);
  }

  add(row: ArrayLike<number>): void {
    for (let i = 0; i < row.length; i++) this.items.push(row[i]);
    this.endRow();
  }

  /** For short-lived rows: shared memory is slow to allocate and to collect. */
  view(): Rows {
    return { items: this.items.view(), starts: this.starts.view() };
  }

  build(): Rows {
    return { items: this.items.toShared(), starts: this.starts.toShared() };
  }
}
