/** The statistics of WER and TER: edits, then reference words. */
export const ERROR_RATE_WIDTH = 2;

/** In percent; it can pass 100. Any output against empty references scores 100. */
export function errorRate(statistics: ArrayLike<number>): number {
  const [edits, words] = [statistics[0], statistics[1]];
  return 100 * (words > 0 ? edits / words : Math.sign(edits));
}

/** Against the reference with the fewest edits, and of those the longest: with several references this is mWER. */
export function werStatistics(output: Int32Array, references: readonly Int32Array[]): number[] {
  const statistics = references.map((reference) => [editDistance(output, reference), reference.length]);
  return statistics.sort((a, b) => a[0] - b[0] || b[1] - a[1])[0];
}

/**
 * Levenshtein distance between rows of small non-negative ids, by Myers's (1999) bit vectors. The table is filled in
 * strips of 32 reference words; a bit says that a cell is one more (`plus`) or one less (`minus`) than its neighbour.
 */
export function editDistance(output: Int32Array, reference: Int32Array): number {
  const highest = (row: Int32Array): number => row.reduce((a, b) => Math.max(a, b), 0);
  const positions = new Int32Array(Math.max(highest(output), highest(reference)) + 1);
  const edge = new Int8Array(output.length).fill(1);
  for (let start = 0; start < reference.length; start += 32) {
    const strip = reference.subarray(start, start + 32);
    strip.forEach((word, bit) => (positions[word] |= 1 << bit));
    fillStrip(output, positions, strip.length - 1, edge);
    for (const word of strip) positions[word] = 0;
  }
  return edge.reduce((distance, change) => distance + change, reference.length);
}

/** `edge` holds the changes along the row above the strip, and is left with those along its last row. */
function fillStrip(output: Int32Array, positions: Int32Array, lastBit: number, edge: Int8Array): void {
  let plusDown = -1;
  let minusDown = 0;
  for (let i = 0; i < output.length; i++) {
    const plusIn = (edge[i] + 1) >> 1;
    const minusIn = edge[i] >>> 31;
    const equal = positions[output[i]] | minusIn;
    const freeDiagonal = ((((equal & plusDown) + plusDown) | 0) ^ plusDown) | equal | minusDown;
    let plusAcross = minusDown | ~(freeDiagonal | plusDown);
    let minusAcross = plusDown & freeDiagonal;
    edge[i] = ((plusAcross >>> lastBit) & 1) - ((minusAcross >>> lastBit) & 1);
    plusAcross = (plusAcross << 1) | plusIn;
    minusAcross = (minusAcross << 1) | minusIn;
    plusDown = minusAcross | ~(freeDiagonal | plusAcross);
    minusDown = plusAcross & freeDiagonal;
  }
}
