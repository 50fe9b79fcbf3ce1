const MEGABYTE = 2 ** 20;

/** Past these a file is refused at once. docs/formats.md lists them. */
export const LIMITS = {
  /** Bytes of a streamed file, after decompression. */
  streamedBytes: 16_384 * MEGABYTE,
  /** Bytes of a file that is held whole: PO, MO, JSON, a zipped workbook, anything being pre-translated. */
  wholeBytes: 256 * MEGABYTE,
  /** Bytes of one sheet of a workbook, unzipped. */
  unzippedBytes: 500 * MEGABYTE,
  /** Characters in a Markdown file. */
  markdownLength: 2_000_000,
  /** Text compresses about tenfold and repetitive XML a hundredfold; deflate itself tops out near 1,030. */
  expansionRatio: 500,
  /** The ratio is not held against output smaller than this. */
  freeExpansionBytes: 32 * MEGABYTE,
  /** Depth of XML elements or JSON values. */
  nesting: 200,
  /** Characters in a line, cell or segment. */
  segmentLength: 1_000_000,
  /** Characters of XML in one unit, or without any markup. XLIFF embeds whole original files as Base64. */
  xmlRunLength: 128 * MEGABYTE,
} as const;

export const formatCount = (count: number): string => count.toLocaleString('en');

export const formatMegabytes = (bytes: number): string => `${formatCount(Math.round(bytes / MEGABYTE))} MB`;

export const SEGMENT_TOO_LONG =
  `this segment is longer than the limit of ${formatCount(LIMITS.segmentLength)} characters; split it into sentences`;

export function expandsTooFar(packedBytes: number, unpackedBytes: number): boolean {
  return unpackedBytes > Math.max(LIMITS.freeExpansionBytes, packedBytes * LIMITS.expansionRatio);
}

export const EXPANDS_TOO_FAR =
  `it unpacks to over ${LIMITS.expansionRatio} times its size, which is the limit; if it is genuine, unpack it first`;
