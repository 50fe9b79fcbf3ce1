// Moves a model's arrays from its file into memory, and checks them on the way.
import { readSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { type NumberArray, shared } from '../../engine/core/memory';
import type { Task } from '../../engine/core/tasks';
import { defaultThreads, withThreads } from '../workers/pool';

export interface StoredArray {
  readonly array: NumberArray;
  /** Where its bytes start in the file. */
  readonly position: number;
  readonly crc: number;
}

/** From this size, filling memory takes far longer than starting threads to share it. */
const LARGE_BYTES = 2 ** 28;
const STAGE_BYTES = 2 ** 18;

/** Whether every array came out with its checksum. `descriptor` is that of the open file. */
export async function readArrays(descriptor: number, stored: readonly StoredArray[]): Promise<boolean> {
  const arrays = stored.toSorted((a, b) => b.array.byteLength - a.array.byteLength);
  const isLarge = arrays.reduce((sum, { array }) => sum + array.byteLength, 0) >= LARGE_BYTES;
  const input = { descriptor, arrays, taken: shared(Int32Array, 1) };
  return withThreads(isLarge ? defaultThreads() : 1, async (executor) =>
    (await Promise.all(Array.from({ length: executor.threads }, () => executor.run(readArraysTask, input)))).every(Boolean));
}

/** Each thread takes the next array whenever it is free; `taken` counts them. */
export const readArraysTask: Task<{ descriptor: number; arrays: readonly StoredArray[]; taken: Int32Array }, boolean> = {
  name: 'read-arrays',
  run({ descriptor, arrays, taken }) {
    const stage = new Uint8Array(STAGE_BYTES);
    for (let next = Atomics.add(taken, 0, 1); next < arrays.length; next = Atomics.add(taken, 0, 1)) {
      if (!readArray(descriptor, arrays[next], stage)) return false;
    }
    return true;
  },
};

/** The bytes pass through `stage`: in some virtual machines, a page that the kernel fills faults again when it is first read. */
function readArray(descriptor: number, { array, position, crc }: StoredArray, stage: Uint8Array): boolean {
  let sum = 0;
  for (let done = 0; done < array.byteLength; ) {
    const bytes = stage.subarray(0, readSync(descriptor, stage, 0, Math.min(stage.length, array.byteLength - done), position + done));
    if (bytes.length === 0) return false;
    sum = crc32(bytes, sum);
    new Uint8Array(array.buffer, array.byteOffset + done, bytes.length).set(bytes);
    done += bytes.length;
  }
  return sum === crc;
}
