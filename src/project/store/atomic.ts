import { randomBytes } from 'node:crypto';
import { type FileHandle, mkdir, open, readdir, rename, rm, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../engine/core/errors';

/** Replaces a file whole or not at all, whenever the process dies. A failure leaves nothing behind. */
export async function replaceFile(file: string, write: (handle: FileHandle) => Promise<void>): Promise<void> {
  const folder = path.dirname(file);
  const draft = `${file}.${process.pid}-${randomBytes(4).toString('hex')}.tmp`;
  let created: string | undefined;
  try {
    created = await mkdir(folder, { recursive: true });
    await removeAbandonedDrafts(file);
    const handle = await open(draft, 'wx');
    try {
      await write(handle);
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    if (created) await rmdir(folder).catch(() => undefined);
    throw writeFailure(error, file);
  }
}

const WRITE_FAILURES: Record<string, string> = {
  ENOSPC: 'the disk is full; free some space and try again',
  EDQUOT: 'the disk quota is used up; free some space and try again',
  EFBIG: 'the file would be larger than the system allows; raise the limit or choose another disk',
  EACCES: 'permission to write is denied; change the permissions or choose another place',
  EPERM: 'permission to write is denied; close programs that hold the file, or choose another place',
  EROFS: 'the disk is read-only; choose another place',
  ENOTDIR: 'part of the path is a file, not a folder; choose another place',
  EEXIST: 'part of the path is a file, not a folder; choose another place',
  EISDIR: 'it is a folder; name a file instead',
};

/** Turns a file system's refusal into an error that a user can act on. */
export function writeFailure(error: unknown, file: string): unknown {
  const reason = WRITE_FAILURES[(error as NodeJS.ErrnoException | undefined)?.code ?? ''];
  return reason ? new InputError(`could not be written: ${reason}`, { file }) : error;
}

async function removeAbandonedDrafts(file: string): Promise<void> {
  const prefix = `${path.basename(file)}.`;
  for (const name of await readdir(path.dirname(file))) {
    const owner = name.startsWith(prefix) ? /^(\d+)-[0-9a-f]{8}\.tmp$/.exec(name.slice(prefix.length)) : null;
    if (owner && !isRunning(Number(owner[1]))) await rm(path.join(path.dirname(file), name), { force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
