import { cpSync, mkdtempSync } from 'node:fs';
import path from 'node:path';
import { inject } from 'vitest';

/** A copy of the built extension, for `OpenOptions.extension`. */
export function copyExtension(): string {
  const folder = mkdtempSync(path.join(inject('editor').scratch, 'extension-'));
  for (const name of ['dist', 'media', 'package.json']) cpSync(name, path.join(folder, name), { recursive: true });
  return folder;
}
