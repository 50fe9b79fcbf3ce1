import { InputError } from '../../engine/core/errors';
import { LIMITS, SEGMENT_TOO_LONG } from '../limits';
import { type DecodeOptions, Decoder } from './decoding';
import { textPieces } from './input';

/** A file's lines, a batch at a time. They are slices of large strings: see `detached`. */
export function lineBatches(file: string, options?: DecodeOptions): AsyncGenerator<string[]> {
  return splitPieces(textPieces(file, options), file);
}

/** The lines of a stream such as standard input, by the same rules as a file's, each as soon as it has arrived. */
export function streamedLineBatches(
  stream: AsyncIterable<Buffer>,
  name: string,
  options?: DecodeOptions,
): AsyncGenerator<string[]> {
  async function* pieces(): AsyncGenerator<string> {
    const decoder = new Decoder(name, options);
    for await (const bytes of stream) yield decoder.decode(bytes, false);
    yield decoder.decode(Buffer.alloc(0), true);
  }
  return splitPieces(pieces(), name);
}

/** The lines of bytes already in memory, such as all of standard input, by the same rules as a file's. */
export function decodeLines(bytes: Uint8Array, name: string, options?: DecodeOptions): string[] {
  return splitLines(new Decoder(name, options).decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), true));
}

export function splitLines(text: string): string[] {
  return lineSpans(text).map(({ start, end }) => text.slice(start, end));
}

/** Where each line lies, without its ending. A final line ending starts no further line. */
export function lineSpans(text: string): { start: number; end: number }[] {
  const breaks = lineBreaks(lineEndingOf(text));
  const spans = [];
  for (let start = 0; start < text.length;) {
    const match = breaks.exec(text);
    spans.push({ start, end: endWithoutReturns(text, start, match?.index ?? text.length) });
    start = match ? breaks.lastIndex : text.length;
  }
  return spans;
}

function endWithoutReturns(text: string, start: number, end: number): number {
  while (end > start && text.charCodeAt(end - 1) === 13) end--;
  return end;
}

/** The commonest line ending. Unless it is CR, a lone CR is text, as U+2028 and U+0085 always are. */
export function lineEndingOf(text: string): '\n' | '\r\n' | '\r' {
  const head = text.slice(0, 1 << 18);
  const count = (pattern: RegExp): number => head.match(pattern)?.length ?? 0;
  const [feeds, pairs] = [count(/\n/g), count(/\r\n/g)];
  if (count(/\r(?!\r?\n)/g) > feeds) return '\r';
  return pairs * 2 > feeds ? '\r\n' : '\n';
}

/** A new global pattern for what ends a line in a text whose commonest ending is this. */
export function lineBreaks(ending: string): RegExp {
  return ending === '\r' ? /\r\n?|\n/g : /\n/g;
}

async function* splitPieces(pieces: AsyncIterable<string>, file: string): AsyncGenerator<string[]> {
  let separator: string | RegExp | undefined;
  let rest = '';
  let done = 0;
  const finish = (line: string): string => {
    done++;
    if (line.length > LIMITS.segmentLength) throw new InputError(SEGMENT_TOO_LONG, { file, line: done });
    return line.slice(0, endWithoutReturns(line, 0, line.length));
  };
  for await (const piece of pieces) {
    // A CR at the very end may be half of a CRLF, so it waits for the next piece.
    const all = rest + piece;
    const text = all.endsWith('\r') ? all.slice(0, -1) : all;
    if (/[\r\n]/.test(text)) separator ??= lineEndingOf(text) === '\r' ? /\r\n?|\n/ : '\n';
    const lines = text.split(separator ?? '\n');
    rest = lines.pop() + all.slice(text.length);
    if (lines.length > 0) yield lines.map(finish);
    if (rest.length > LIMITS.segmentLength) finish(rest);
  }
  if (rest !== '') yield [finish(rest)];
}

/** Gives the line, from 1, of any offset in a text. */
export class LineIndex {
  private readonly starts: number[];

  constructor(text: string) {
    this.starts = [0, ...Array.from(text.matchAll(lineBreaks(lineEndingOf(text))), (match) => match.index + match[0].length)];
  }

  lineAt(offset: number): number {
    let [low, high] = [0, this.starts.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
