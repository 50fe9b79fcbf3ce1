import path from 'node:path';
import { InputError } from '../../engine/core/errors';
import { readCorpora, type ReadOptions, summaryWarnings } from '../corpora/read';
import { requireCorpus } from '../store/model-data';
import type { RunOptions } from '../training/run';
import { Translator } from '../translation/translator';
import type { Confirmation } from '../work/confirmed-pairs';

export interface LearnRequest extends Pick<ReadOptions, 'encoding' | 'columns'> {
  readonly corpora: readonly string[];
  /** The model's folder. */
  readonly model: string;
}

export interface LearnResult {
  readonly learned: number;
  /** The pairs that were confirmed before, just as they are. */
  readonly known: number;
  /** Where the pairs are kept. */
  readonly file: string;
}

/** Confirms every pair of some corpora. Of several with the same source, the last holds. */
export async function learn(
  { corpora, model, encoding, columns }: LearnRequest, { onWarning, signal }: Omit<RunOptions, 'onProgress'> = {},
): Promise<LearnResult> {
  const translator = await Translator.open(model);
  requireCorpus(translator.data, 'learning pairs');
  const { info, confirmed, memory, corpus } = translator;
  const pairs = new Map<string, Confirmation>();
  const summaries = await readCorpora(corpora, info, ({ source, target, targetFile, targetLine }) => {
    pairs.delete(source);
    pairs.set(source, { source, target, file: path.resolve(targetFile), line: targetLine });
  }, { encoding, columns, signal });
  for (const warning of [...translator.warnings, ...summaryWarnings(summaries)]) onWarning?.(warning);
  if (pairs.size === 0) {
    throw new InputError(`no ${info.source}-${info.target} pair was found; add translated text, or check the language codes`, { file: corpora.join(', ') });
  }
  const fresh = [...pairs.values()].filter(({ source, target }) => {
    const latest = memory.exact(source);
    return !latest || !corpus.isLearned(latest.id) || latest.target !== target;
  });
  await confirmed.confirm(fresh);
  return { learned: fresh.length, known: pairs.size - fresh.length, file: confirmed.journal.file };
}
