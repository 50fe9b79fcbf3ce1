import { mkdir, readdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import picomatch from 'picomatch';
import { glob } from 'tinyglobby';
import { InputError } from '../../engine/core/errors';
import { isFile } from '../../formats/io/input';
import { writeFailure } from '../store/atomic';
import type { TrainRequest } from '../training/train';
import { MODELS_FOLDER, WORK_FOLDER, workFolderOf } from '../work/folder';
import { assertValid, lineOf, readConfig, type Config, type ConfigProblem } from './config';
import { assertInside } from './containment';
import { CONFIG_FILE, pairName, type PairConfig } from './schema';

/** A pair of phrasewright.json, with its globs turned into files. All paths are absolute. */
export interface ResolvedPair {
  root: string;
  request: TrainRequest;
  /** For the user's own work, which survives retraining. It may not exist yet. */
  work: string;
  glossary: string[];
  /** Paths and globs that match no file. */
  unmatched: ConfigProblem[];
}

/** The pair that a command means when it names no corpus or model: from the nearest phrasewright.json upwards. */
export async function findPair(from: string, wanted: { source?: string; target?: string } = {}): Promise<ResolvedPair> {
  const config = await nearestConfig(path.resolve(from));
  if (!config) {
    throw new InputError(`no ${CONFIG_FILE} in this folder or above it; name the corpora and the model, or write one`);
  }
  assertValid(config);
  const fits = (pair: PairConfig, side: 'source' | 'target'): boolean =>
    (wanted[side] ?? pair[side]).toLowerCase() === pair[side].toLowerCase();
  const matches = config.pairs.filter((pair) => fits(pair, 'source') && fits(pair, 'target'));
  if (matches.length === 1) return resolvePair(config, matches[0]);
  const reason = config.pairs.length === 0
    ? 'it lists no language pair; add one to "pairs"'
    : `it lists ${config.pairs.map(pairName).join(', ')}; choose one with --source and --target`;
  throw new InputError(reason, { file: config.file });
}

export async function resolvePair(config: Config, pair: PairConfig): Promise<ResolvedPair> {
  const { root } = config;
  const unmatched: ConfigProblem[] = [];
  const expand = async (key: 'corpora' | 'dev' | 'mono' | 'links' | 'glossary'): Promise<string[]> => {
    const { files, empty } = await expandPatterns(root, pair[key] ?? []);
    for (const index of empty) {
      const line = lineOf(config, ['pairs', config.pairs.indexOf(pair), key, index]);
      unmatched.push({ message: `"${pair[key]?.[index]}" matches no file; correct or remove it`, line });
    }
    return files;
  };
  const listed = await expand('corpora');
  const dev = await expand('dev');
  const mono = await expand('mono');
  const glossary = await expand('glossary');
  const links = await expand('links');
  const lm = pair.lm && path.resolve(root, pair.lm.replaceAll('\\', '/'));
  if (lm && !(await isFile(lm))) {
    unmatched.push({ message: `there is no file "${pair.lm}"; correct or remove it`, line: lineOf(config, ['pairs', config.pairs.indexOf(pair), 'lm']) });
  }
  const others = new Set([...dev, ...mono, ...links, lm]);
  const corpora = listed.filter((file) => !others.has(file));
  const model = path.join(root, MODELS_FOLDER, pairName(pair));
  const request = { source: pair.source, target: pair.target, corpora, model, dev, mono, links, lm, options: pair.options };
  return { root, request, work: workFolderOf(model), glossary, unmatched };
}

/** Call before writing a pair's model or work: checks that both stay in the workspace, and keeps the model out of git. */
export async function prepareToWrite({ root, request, work }: ResolvedPair): Promise<void> {
  const workFiles = (await readdir(work).catch(() => [])).map((name) => path.join(work, name));
  for (const file of [request.model, work, ...workFiles]) await assertInside(root, file);
  const models = path.dirname(request.model);
  await mkdir(models, { recursive: true }).catch((error: unknown) => Promise.reject(writeFailure(error, models)));
  await writeFile(path.join(models, '.gitignore'), '*\n', { flag: 'wx' }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EEXIST') throw writeFailure(error, models);
  });
}

/** Files under `root`, sorted, through symbolic links, without packages and Phrasewright's own folders. */
export async function globFiles(root: string, pattern: string): Promise<string[]> {
  const ignore = ['**/node_modules/**', `${WORK_FOLDER}/**`, CONFIG_FILE];
  const found = await glob(pattern, { cwd: root, ignore, expandDirectories: false });
  return found.map((file) => path.resolve(root, file)).sort();
}

/** A path from `root` as phrasewright.json holds it. */
export function relativePath(root: string, file: string): string {
  return path.relative(root, file).split(path.sep).join('/');
}

async function nearestConfig(folder: string): Promise<Config | undefined> {
  const parent = path.dirname(folder);
  return (await readConfig(folder)) ?? (parent === folder ? undefined : nearestConfig(parent));
}

async function expandPatterns(root: string, patterns: string[]): Promise<{ files: string[]; empty: number[] }> {
  const files = new Set<string>();
  const empty: number[] = [];
  const exclusions: string[] = [];
  for (const [index, written] of patterns.entries()) {
    const pattern = written.replaceAll('\\', '/');
    // A plain path comes first, so that a name such as "manual (2).tmx" needs no escaping.
    const plain = path.resolve(root, pattern);
    if (await isFile(plain)) {
      files.add(plain);
    } else if (/^!./.test(pattern)) {
      exclusions.push(pattern.slice(1));
    } else {
      const found = await globFiles(root, pattern);
      if (found.length === 0) empty.push(index);
      for (const file of found) files.add(file);
    }
  }
  const isExcluded = picomatch(exclusions);
  return { files: [...files].filter((file) => !isExcluded(relativePath(root, file))), empty };
}
