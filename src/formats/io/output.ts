import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import { access, chmod, constants, mkdir, realpath, rename, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { explain } from './input';

export type Write = (data: string | Uint8Array) => void;

/** Writes a file whole or not at all, gzipped if its name ends in `.gz`. An existing file keeps its mode and its links. */
export async function writeWhole(file: string, produce: (write: Write) => Promise<void> | void): Promise<void> {
  const real = await realpath(file).catch(() => file);
  const existing = await stat(real).catch(() => undefined);
  // A device or a pipe, such as /dev/stdout, cannot be replaced.
  const isSpecial = existing !== undefined && !existing.isFile();
  const temporary = isSpecial ? file : path.join(path.dirname(real), `.${randomUUID()}.tmp`);
  try {
    if (existing) await access(real, constants.W_OK);
    else await mkdir(path.dirname(real), { recursive: true });
    const handle = openSync(temporary, 'w');
    try {
      await produce((data) => writeFileSync(handle, /\.gz$/i.test(file) ? gzipSync(data) : data));
      if (!isSpecial) fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
    if (isSpecial) return;
    if (existing) await chmod(temporary, existing.mode);
    await rename(temporary, real);
  } catch (error) {
    if (!isSpecial) await rm(temporary, { force: true }).catch(() => undefined);
    throw explain(error, file);
  }
}

export async function isSameFile(a: string, b: string): Promise<boolean> {
  const [first, second] = await Promise.all([a, b].map((file) => stat(file, { bigint: true }).catch(() => undefined)));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}
