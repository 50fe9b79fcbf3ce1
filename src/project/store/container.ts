/**
 * The model file: a tree of JSON values and typed arrays.
 *
 *   12 bytes  "Phrasewright"
 *   3 x u32   format version, manifest length, manifest CRC-32 (little-endian, as are the arrays)
 *   manifest  the tree as JSON, with an ArrayEntry in place of each array
 *   arrays    their bytes, at each entry's offset from the end of the manifest
 */
import { open } from 'node:fs/promises';
import { crc32 } from 'node:zlib';
import { InputError } from '../../engine/core/errors';
import { type ArrayKind, type NumberArray, shared } from '../../engine/core/memory';
import { replaceFile } from './atomic';
import { readArrays, type StoredArray } from './read-arrays';

const FORMAT_VERSION = 1;
const MAGIC = 'Phrasewright';
const HEADER_BYTES = MAGIC.length + 12;
/** One write may not move more than 2 GB. */
const SLICE_BYTES = 1 << 28;
const KINDS: Record<string, ArrayKind<NumberArray>> = { Uint8Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array };

interface ArrayEntry {
  readonly $array: string;
  readonly length: number;
  readonly offset: number;
  readonly crc: number;
}

/** The model cannot be used, and training again is the cure. */
export class UnusableModelError extends InputError {}

export async function writeContainer(file: string, tree: unknown, signal?: AbortSignal): Promise<void> {
  const slices: Uint8Array[] = [];
  const entries = new Map<NumberArray, ArrayEntry>();
  let offset = 0;
  const manifest = Buffer.from(JSON.stringify(tree, (_key, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const array = value as NumberArray;
    if (!(array[Symbol.toStringTag] in KINDS)) throw new Error(`A model cannot hold an ${array[Symbol.toStringTag]}.`);
    if (!entries.has(array)) {
      entries.set(array, { $array: array[Symbol.toStringTag], length: array.length, offset, crc: checksum(array) });
      slices.push(...slicesOf(array));
      offset += array.byteLength;
    }
    return entries.get(array);
  }));
  const header = Buffer.alloc(HEADER_BYTES, MAGIC);
  [FORMAT_VERSION, manifest.length, crc32(manifest)].forEach((value, i) => header.writeUInt32LE(value, MAGIC.length + 4 * i));
  await replaceFile(file, async (handle) => {
    for (const bytes of [header, manifest, ...slices]) {
      signal?.throwIfAborted();
      for (let done = 0; done < bytes.length; ) done += (await handle.write(bytes, done)).bytesWritten;
    }
  });
}

/** With `arrays` false, only the manifest is read and the tree's arrays are not to be used. */
export async function readContainer(file: string, arrays: boolean): Promise<{ tree: unknown; modified: Date }> {
  const handle = await open(file);
  try {
    const { size, mtime } = await handle.stat();
    const damaged = (how: string): Error => new UnusableModelError(`the model is ${how}; train it again`, { file });
    const header = Buffer.alloc(HEADER_BYTES);
    await handle.read(header, 0, HEADER_BYTES, 0);
    if (size < HEADER_BYTES) throw damaged('cut short');
    if (header.toString('latin1', 0, MAGIC.length) !== MAGIC) throw damaged('damaged');
    const [version, manifestBytes, manifestCrc] = [0, 4, 8].map((at) => header.readUInt32LE(MAGIC.length + at));
    if (version === 0) throw damaged('damaged');
    if (version > FORMAT_VERSION) {
      const reason = `the model has format ${version}, from a newer Phrasewright; update Phrasewright, or train it again`;
      throw new UnusableModelError(reason, { file });
    }
    const arraysAt = HEADER_BYTES + manifestBytes;
    if (arraysAt > size) throw damaged('cut short');
    const manifest = Buffer.alloc(manifestBytes);
    if (!(await readArrays(handle.fd, [{ array: manifest, position: HEADER_BYTES, crc: manifestCrc }]))) throw damaged('damaged');

    const loads = new Map<string, StoredArray>();
    const tree: unknown = JSON.parse(manifest.toString(), (_key, value: Partial<ArrayEntry> | null) => {
      if (typeof value?.$array !== 'string') return value;
      const entry = value as ArrayEntry;
      const position = arraysAt + entry.offset;
      if (position + entry.length * KINDS[entry.$array].BYTES_PER_ELEMENT > size) throw damaged('cut short');
      const key = JSON.stringify(entry);
      if (arrays && !loads.has(key)) loads.set(key, { array: shared(KINDS[entry.$array], entry.length), position, crc: entry.crc });
      return loads.get(key)?.array;
    });
    if (!(await readArrays(handle.fd, [...loads.values()]))) throw damaged('damaged');
    return { tree, modified: mtime };
  } finally {
    await handle.close();
  }
}

function slicesOf({ buffer, byteOffset, byteLength }: NumberArray): Uint8Array[] {
  return Array.from({ length: Math.ceil(byteLength / SLICE_BYTES) }, (_, i) =>
    new Uint8Array(buffer, byteOffset + i * SLICE_BYTES, Math.min(SLICE_BYTES, byteLength - i * SLICE_BYTES)));
}

function checksum(array: NumberArray): number {
  return slicesOf(array).reduce((crc, bytes) => crc32(bytes, crc), 0);
}
