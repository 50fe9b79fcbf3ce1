import { lstat, realpath } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../engine/core/errors';

/** Refuses a path, existing or not, that leads out of the workspace, also by way of a symbolic link. */
export async function assertInside(root: string, file: string): Promise<void> {
  let existing = path.resolve(file);
  while (!(await lstat(existing).catch(() => undefined)) && existing !== path.dirname(existing)) {
    existing = path.dirname(existing);
  }
  // A dangling link has no real path, and writing to it would create its target.
  const real = await realpath(existing).catch(() => undefined);
  if (real !== undefined && isInside(await realpath(root), real)) return;
  throw new InputError(
    'this leads out of the workspace, where Phrasewright does not write; remove the symbolic link',
    { file: existing },
  );
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
