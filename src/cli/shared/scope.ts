// What a command works on: what its arguments name, or else a pair of phrasewright.json.
import type { LanguagePair } from '../../project/corpora/read';
import type { TrainRequest } from '../../project/training/train';
import { UsageError } from './arguments';

export interface ScopeFlags extends Partial<LanguagePair> {
  readonly model?: string;
}

export async function corporaInScope(corpora: string[], { source, target }: ScopeFlags): Promise<Omit<TrainRequest, 'model'> & { model?: string }> {
  if (!source || !target) throw new UsageError('give the languages of the corpora with --source and --target');
  return { corpora, source, target };
}

export async function modelInScope({ model }: ScopeFlags): Promise<string> {
  if (!model) throw new UsageError('name the model with --model');
  return model;
}
