// Files as bytes and as text: plain or gzipped, in pieces or whole, within the limits.
import { open, stat } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../engine/core/errors';
import { EXPANDS_TOO_FAR, expandsTooFar, formatMegabytes, LIMITS } from '../limits';
import { type DecodeOptions, Decoder } from './decoding';

const PIECE_BYTES = 1 << 18;

export async function* textPieces(file: string, options?: DecodeOptions): AsyncGenerator<string> {
  const decoder = new Decoder(file, options);
  // A small file is decoded in one call, so that the choice of encoding sees all of it.
  let previous: Buffer | undefined;
  for await (const piece of bytePieces(file, LIMITS.streamedBytes)) {
    if (previous) yield decoder.decode(previous, false);
    previous = piece;
  }
  if (previous) yield decoder.decode(previous, true).replace(DOS_END_OF_FILE, '');
}

// eslint-disable-next-line no-control-regex
const DOS_END_OF_FILE = /\x1A$/;

export async function readBytes(file: string): Promise<Buffer> {
  const pieces: Buffer[] = [];
  for await (const piece of bytePieces(file, LIMITS.wholeBytes)) pieces.push(piece);
  return Buffer.concat(pieces);
}

export async function readText(file: string, options?: DecodeOptions): Promise<string> {
  return new Decoder(file, options).decode(await readBytes(file), true).replace(DOS_END_OF_FILE, '');
}

/** The first piece of a file's text: enough to tell its format and languages. */
export async function readHead(file: string, options?: DecodeOptions): Promise<string> {
  for await (const text of textPieces(file, { ...options, onWarning: undefined })) return text;
  return '';
}

/** False for a folder, a pipe or a path that leads nowhere. */
export function isFile(file: string): Promise<boolean> {
  return stat(file).then((found) => found.isFile(), () => false);
}

const isGzip = (bytes: Uint8Array): boolean => bytes[0] === 0x1f && bytes[1] === 0x8b;

async function* bytePieces(file: string, limit: number): AsyncGenerator<Buffer> {
  const tooLarge = new InputError(`it is larger than the limit of ${formatMegabytes(limit)} for its format; split it`, {
    file,
  });
  const handle = await open(file).catch((error: unknown) => Promise.reject(explain(error, file)));
  try {
    const stats = await handle.stat();
    if (stats.size > limit) throw tooLarge;
    const raw = handle.createReadStream({ highWaterMark: PIECE_BYTES, autoClose: false });
    let total = 0;
    for await (const piece of gathered(unzipped(raw, file))) {
      if ((total += piece.length) > limit) throw tooLarge;
      yield piece;
    }
  } catch (error) {
    throw explain(error, file);
  } finally {
    await handle.close();
  }
}

/** Looks at the bytes, not the name, and reads them only once, so that a pipe works too. */
async function* unzipped(raw: AsyncIterable<Buffer>, file: string): AsyncGenerator<Buffer> {
  const pieces = gathered(raw);
  const first = await pieces.next();
  if (first.done) return;
  let [packed, unpacked] = [0, 0];
  async function* all(): AsyncGenerator<Buffer> {
    packed += first.value.length;
    yield first.value;
    for await (const piece of pieces) {
      packed += piece.length;
      yield piece;
    }
  }
  if (!isGzip(first.value)) return yield* all();
  // Errors reach the loop below through the destroyed stream.
  for await (const piece of pipeline(
    Readable.from(all(), { objectMode: false }),
    createGunzip({ chunkSize: PIECE_BYTES }),
    () => undefined,
  )) {
    if (expandsTooFar(packed, (unpacked += piece.length))) throw new InputError(EXPANDS_TOO_FAR, { file });
    yield piece;
  }
}

/** Joins small pieces, since the first one has to show the encoding and the line ending. */
async function* gathered(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer[] = [];
  let size = 0;
  for await (const piece of pieces) {
    held.push(piece);
    if ((size += piece.length) < PIECE_BYTES) continue;
    yield held.length === 1 ? piece : Buffer.concat(held);
    [held, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(held);
}

const SYSTEM_FAULTS = new Map([
  ['ENOENT', 'there is no such file or folder; check the path'],
  ['ENOTDIR', 'there is no such file or folder; check the path'],
  ['EISDIR', 'this is a folder; name a file'],
  ['EACCES', 'access is denied; check its permissions'],
  ['EPERM', 'access is denied; check its permissions'],
  ['EBUSY', 'another program has locked it; close it there'],
  ['ELOOP', 'this link leads back to itself; check the path'],
  ['ENAMETOOLONG', 'the name is too long; check the path'],
  ['Z_BUF_ERROR', 'the gzip data is cut short; copy or download the file again'],
  ['Z_DATA_ERROR', 'the gzip data is damaged; copy or download the file again'],
]);

/** Turns a system error that the user can mend into an InputError, and returns any other as it is. */
export function explain(error: unknown, file: string): unknown {
  const reason = SYSTEM_FAULTS.get((error as NodeJS.ErrnoException | undefined)?.code ?? '');
  return reason ? new InputError(reason, { file }) : error;
}

/** A copy that does not keep alive the large piece that V8 sliced `text` from. */
export const detached = (text: string): string => (' ' + text).slice(1);
