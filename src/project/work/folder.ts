import path from 'node:path';

export const MODELS_FOLDER = '.phrasewright';
export const WORK_FOLDER = 'phrasewright';

/**
 * Where the user's own work for a model is kept. A workspace's models, in `.phrasewright/`, are disposable, so their
 * work goes to `phrasewright/` beside it. Any other model keeps it in its own folder, which training never clears.
 */
export function workFolderOf(modelFolder: string): string {
  const { dir, base } = path.parse(path.resolve(modelFolder));
  return path.basename(dir) === MODELS_FOLDER ? path.join(dir, '..', WORK_FOLDER, base) : path.join(dir, base);
}
