import { writeFileSync } from 'node:fs';
import { access, constants, type FileHandle, open, realpath, stat } from 'node:fs/promises';
import { gzipSync } from 'node:zlib';
import { replaceFile, writeFailure } from '../store/atomic';

type Write = (data: string | Uint8Array) => void;

/** Writes a user's file whole or not at all, gzipped if its name ends in `.gz`. It keeps its mode and any symbolic link to it. */
export async function writeWhole(file: string, produce: (write: Write) => Promise<void> | void): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  const fill = async (handle: FileHandle): Promise<void> => {
    if (existing?.isFile()) await handle.chmod(existing.mode).catch(() => undefined);
    await produce((data) => writeFileSync(handle.fd, /\.gz$/i.test(file) ? gzipSync(data) : data));
  };
  try {
    if (!existing) return await replaceFile(file, fill);
    await access(file, constants.W_OK);
    if (existing.isFile()) return await replaceFile(await realpath(file), fill);
    // A device or a pipe, such as /dev/stdout, cannot be replaced.
    const handle = await open(file, 'w');
    await fill(handle).finally(() => handle.close());
  } catch (error) {
    throw writeFailure(error, file);
  }
}

export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((file) => stat(file, { bigint: true }).catch(() => undefined)));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}
