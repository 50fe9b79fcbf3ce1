// What a command works on: what its arguments name, or else a pair of phrasewright.json.
import { describePlace } from '../../engine/core/errors';
import type { LanguagePair } from '../../formats/languages';
import type { TrainRequest } from '../../project/training/train';
import { findPair, prepareToWrite, type ResolvedPair } from '../../project/workspace/pair';
import { CONFIG_FILE } from '../../project/workspace/schema';
import { UsageError } from './arguments';
import { warn } from './output';

export interface ScopeFlags extends Partial<LanguagePair> {
  readonly model?: string;
}

/** `pair` is there when the corpora come from phrasewright.json. */
export async function corporaInScope(
  corpora: string[],
  { source, target }: ScopeFlags,
): Promise<Omit<TrainRequest, 'model'> & { pair?: ResolvedPair }> {
  if (corpora.length > 0 && source && target) return { corpora, source, target };
  if (corpora.length > 0) throw new UsageError('give the languages of the corpora with --source and --target');
  const pair = await configuredPair({ source, target });
  return { ...pair.request, pair };
}

/** The model for a command that writes to it, or to the work beside it. */
export async function modelInScope(flags: ScopeFlags): Promise<string> {
  if (flags.model) return flags.model;
  const pair = await configuredPair(flags);
  await prepareToWrite(pair);
  return pair.request.model;
}

/** The model for a command that only reads it, with the pair's glossaries. */
export async function translatorInScope(flags: ScopeFlags): Promise<{ model: string; glossaries: string[] }> {
  if (flags.model) return { model: flags.model, glossaries: [] };
  const { request, glossary } = await configuredPair(flags);
  return { model: request.model, glossaries: glossary };
}

async function configuredPair(wanted: ScopeFlags): Promise<ResolvedPair> {
  const pair = await findPair(process.cwd(), wanted);
  for (const { message, line } of pair.unmatched) warn(`${describePlace({ file: CONFIG_FILE, line })}: ${message}`);
  return pair;
}
