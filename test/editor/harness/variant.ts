import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inject } from 'vitest';

/** A copy of the built extension, for `OpenOptions.extension`, whose manifest `change` may add to. */
export function copyExtension(change: (manifest: { activationEvents: string[]; contributes: Record<string, object> }) => void = () => {}): string {
  const folder = mkdtempSync(path.join(inject('editor').scratch, 'extension-'));
  for (const name of ['dist', 'media']) cpSync(name, path.join(folder, name), { recursive: true });
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  change(manifest);
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest));
  return folder;
}
