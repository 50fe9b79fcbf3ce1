const PAGE = 10;

/** The row that a key moves to in a list. If it is such a key, the browser does not also scroll. */
export function rowAfterKey(event: KeyboardEvent, row: number, count: number): number | undefined {
  const moves: Record<string, number | undefined> =
    { ArrowUp: row - 1, ArrowDown: row + 1, PageUp: row - PAGE, PageDown: row + PAGE, Home: 0, End: count - 1 };
  const next = moves[event.key];
  if (next === undefined || count === 0 || event.altKey || event.ctrlKey || event.metaKey) return undefined;
  event.preventDefault();
  return Math.max(0, Math.min(count - 1, next));
}
