import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { applyEdits, findNodeAtLocation, getNodeValue, type JSONPath, modify, type Node, type ParseError, parseTree } from 'jsonc-parser';
import type * as z from 'zod';
import { InputError } from '../../engine/core/errors';
import { Decoder } from '../../formats/io/decoding';
import { LineIndex } from '../../formats/io/lines';
import { describeJsonError } from '../../formats/json/messages';
import type { LanguagePair } from '../../formats/languages';
import { writeFailure } from '../store/atomic';
import { assertInside } from './containment';
import { CONFIG_FILE, CONFIG_VERSION, configSchema, pairName, pairSchema, type PairConfig } from './schema';

/** A folder's phrasewright.json. With any problem, it has no pairs. */
export interface Config {
  root: string;
  file: string;
  text: string;
  pairs: PairConfig[];
  problems: ConfigProblem[];
}

export interface ConfigProblem {
  message: string;
  /** Counted from 1. */
  line: number;
}

/** Undefined when the folder has no phrasewright.json. */
export async function readConfig(root: string): Promise<Config | undefined> {
  const file = path.join(root, CONFIG_FILE);
  const unusable = (message: string): Config => ({ root, file, text: '', pairs: [], problems: [{ message, line: 1 }] });
  try {
    return parseConfig(root, new Decoder(file).decode(await readFile(file), true));
  } catch (error) {
    if (error instanceof InputError) return unusable('the file is not text; write it again as JSON');
    const { code } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    return unusable(`the file cannot be read (${code})`);
  }
}

export function parseConfig(root: string, text: string): Config {
  const config: Config = { root, file: path.join(root, CONFIG_FILE), text, pairs: [], problems: [] };
  const lines = new LineIndex(text);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length > 0) {
    return { ...config, problems: [{ message: `not valid JSON: ${describeJsonError(errors[0])}`, line: lines.lineAt(errors[0].offset) }] };
  }
  if (!tree) return config;

  const { pairs, faults } = validate(getNodeValue(tree));
  const problems = faults.map(({ at, message }) => ({ message, line: lines.lineAt(nearestNode(tree, at).offset) }));
  return problems.length > 0 ? { ...config, problems } : { ...config, pairs };
}

/** The line of a value, or of the nearest thing around it. */
export function lineOf({ text }: Config, at: JSONPath): number {
  const tree = parseTree(text);
  return tree ? new LineIndex(text).lineAt(nearestNode(tree, at).offset) : 1;
}

export function assertValid({ file, problems }: Config): void {
  if (problems.length > 0) throw new InputError(problems[0].message, { file, line: problems[0].line });
}

/** Adds a pair to a folder's phrasewright.json, creating the file or keeping its comments and layout. */
export async function addPair(root: string, pair: PairConfig): Promise<void> {
  const checked = pairSchema.safeParse(pair);
  if (!checked.success) throw new InputError(describeIssue(checked.error.issues[0])[0].message);
  const config = (await readConfig(root)) ?? parseConfig(root, '');
  assertValid(config);
  // A file with no value may still hold comments.
  const before = parseTree(config.text)
    ? config.text
    : `${config.text.replace(/[^\n]$/, '$&\n')}${JSON.stringify({ version: CONFIG_VERSION, pairs: [] }, undefined, 2)}\n`;
  await writeChanged(config, before, ['pairs', -1], pair);
}

/** Sets one of a pair's options, or removes it if `value` is undefined, keeping the file's comments and layout. */
export async function setPairOption(root: string, pair: LanguagePair, name: string, value: unknown): Promise<void> {
  const { config, index } = await findEntry(root, pair);
  if (value === undefined && !config.pairs[index].options) return;
  await writeChanged(config, config.text, ['pairs', index, 'options', name], value);
}

/** Adds a path to a pair's corpora. */
export async function addPairCorpus(root: string, pair: LanguagePair, file: string): Promise<void> {
  const { config, index } = await findEntry(root, pair);
  await writeChanged(config, config.text, ['pairs', index, 'corpora', -1], file);
}

async function findEntry(root: string, pair: LanguagePair): Promise<{ config: Config; index: number }> {
  const config = (await readConfig(root)) ?? parseConfig(root, '');
  assertValid(config);
  const index = config.pairs.findIndex((listed) => pairName(listed) === pairName(pair));
  if (index < 0) throw new InputError(`the pair ${pairName(pair)} is not listed; add it to "pairs"`, { file: config.file });
  return { config, index };
}

async function writeChanged({ root, file }: Config, before: string, at: JSONPath, value: unknown): Promise<void> {
  const formattingOptions = { insertSpaces: !/^\t/m.test(before), tabSize: /^ +/m.exec(before)?.[0].length ?? 2 };
  const after = applyEdits(before, modify(before, at, value, { formattingOptions }));
  const [problem] = parseConfig(root, after).problems;
  if (problem) throw new InputError(problem.message, { file });
  await assertInside(root, file);
  await writeFile(file, after).catch((error: unknown) => Promise.reject(writeFailure(error, file)));
}

interface Fault {
  at: JSONPath;
  message: string;
}

function validate(value: unknown): { pairs: PairConfig[]; faults: Fault[] } {
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > CONFIG_VERSION) {
    const message = `format version ${version} is from a newer Phrasewright; update Phrasewright to read it`;
    return { pairs: [], faults: [{ at: ['version'], message }] };
  }
  const parsed = configSchema.safeParse(value);
  if (!parsed.success) return { pairs: [], faults: parsed.error.issues.flatMap(describeIssue) };

  const { pairs } = parsed.data;
  const names = pairs.map((pair) => pairName(pair).toLowerCase());
  const faults = pairs.flatMap((pair, index) => names.indexOf(names[index]) === index ? [] : [{
    at: ['pairs', index],
    message: `the pair ${pairName(pair)} is listed twice; keep all its corpora in one entry`,
  }]);
  return { pairs, faults };
}

function describeIssue(issue: z.core.$ZodIssue): Fault[] {
  const at = issue.path as JSONPath;
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({ at: [...at, key], message: `"${key}" is not a setting; check its spelling` }));
  }
  const name = at.findLast((step) => typeof step === 'string') ?? CONFIG_FILE;
  const cause = issue.message.replace(/^Invalid \w+: /, '');
  return [{ at, message: cause.endsWith('received undefined') ? `"${name}" is missing` : `"${name}": ${cause}` }];
}

function nearestNode(tree: Node, at: JSONPath): Node {
  return at.length === 0 ? tree : (findNodeAtLocation(tree, [...at]) ?? nearestNode(tree, at.slice(0, -1)));
}
