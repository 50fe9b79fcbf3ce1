import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import path from 'node:path';
import type { Inputs } from '../store/model-data';
import { storedPath } from '../store/model-file';
import type { TrainRequest } from './train';

/** The files that a request names. Reading them may find their partners too. */
export function inputFiles({ corpora, dev = [], mono = [], links = [], lm }: TrainRequest): string[] {
  return [...corpora, ...dev, ...mono, ...links, ...(lm ? [lm] : [])];
}

/** In bytes. That of a pipe, or of a file that cannot be read, is taken to be endless. */
export async function totalSize(files: readonly string[]): Promise<number> {
  const sizes = await Promise.all(files.map((file) => stat(file).then((found) => (found.isFile() ? found.size : Infinity), () => Infinity)));
  return sizes.reduce((sum, size) => sum + size, 0);
}

/** Whether `inputs` are those of this request, with the contents that its files have now. */
export async function areCurrent(inputs: Inputs, request: TrainRequest): Promise<boolean> {
  if (inputs.request !== describeRequest(request)) return false;
  for (const { file, hash } of inputs.files) if (hash !== (await hashFile(path.resolve(request.model, file)))) return false;
  return true;
}

/** Equal for two requests that ask for the same model. */
export function describeRequest({ source, target, corpora, dev = [], mono = [], links = [], lm, model, options = {} }: TrainRequest): string {
  const files = [corpora, dev, mono, links, lm ? [lm] : []].map((list) => list.map((file) => storedPath(model, file)).sort());
  const chosen = Object.entries(options).filter(([, value]) => value !== undefined).sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify([source, target, files, chosen]);
}

const hashes = new Map<string, { stamp: string; hash: string }>();

/** Of the contents, so that a checkout or a copy makes no model stale. Empty for a file that cannot be read. */
export async function hashFile(file: string): Promise<string> {
  try {
    const found = await stat(file);
    // Reading a pipe here would leave nothing for training.
    if (!found.isFile()) return '';
    const stamp = `${found.size} ${found.mtimeMs} ${found.ctimeMs}`;
    const known = hashes.get(file);
    if (known?.stamp === stamp) return known.hash;
    const digest = createHash('sha256');
    for await (const bytes of createReadStream(file)) digest.update(bytes as Buffer);
    const hash = digest.digest('base64');
    hashes.set(file, { stamp, hash });
    return hash;
  } catch {
    return '';
  }
}
