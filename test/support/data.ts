import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe } from 'vitest';
import { DATA_ROOT } from './data-root';

/** A suite that needs the public corpora. Without them it is skipped, and says so. */
export function describeWithData(name: string, body: () => void) {
  if (existsSync(path.join(DATA_ROOT, 'data'))) return describe(name, body);
  process.stderr.write(`Skipped "${name}": set PHRASEWRIGHT_DATA to the folder of public corpora.\n`);
  return describe.skip(name, () => undefined);
}

export const dataPath = (...parts: string[]) => path.join(DATA_ROOT, ...parts);

export const dataLines = (...parts: string[]) => readFileSync(dataPath(...parts), 'utf8').replace(/\n$/, '').split('\n');
