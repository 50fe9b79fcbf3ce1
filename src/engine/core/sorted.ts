/** Where `value` stands among the ascending `items` from `start` up to `end`; or -1. */
export function findSorted(items: Int32Array, start: number, end: number, value: number): number {
  for (let low = start, high = end; low < high; ) {
    const middle = (low + high) >>> 1;
    if (items[middle] === value) return middle;
    if (items[middle] < value) low = middle + 1;
    else high = middle;
  }
  return -1;
}
