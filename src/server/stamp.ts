import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';

/** A string that changes when any of the files is written, replaced or removed. */
export async function stampFiles(files: string[]): Promise<string> {
  const stats = await Promise.all(files.map((file) => stat(file).catch(() => undefined)));
  return stats
    .map((found, index) => (found?.isFile() ? `${files[index]} ${found.ino} ${found.size} ${found.mtimeMs}\n` : ''))
    .join('');
}

/** Drafts are left out: they are not yet part of anything. */
export async function stampFolder(folder: string): Promise<string> {
  const names = await readdir(folder).catch(() => []);
  return stampFiles(names.filter((name) => !name.endsWith('.tmp')).sort().map((name) => path.join(folder, name)));
}
