import path from 'node:path';
import { InputError } from '../../engine/core/errors';
import { addPair } from '../../project/workspace/config';
import { discoverPairs } from '../../project/workspace/discover';
import { relativePath } from '../../project/workspace/pair';
import { CONFIG_FILE } from '../../project/workspace/schema';
import type { Call } from '../../protocol/messages';
import { createPair, discoverCorpora, trainPair, type TrainingSummary } from '../../protocol/training';
import type { ServerContext } from '../context';
import type { Pair } from '../pair';
import { pairIdOf } from '../pairs';
import { fileOf } from '../uris';

/** From a folder of corpora to a trained pair. */
export function training(context: ServerContext): void {
  const { pairs } = context;

  context.handle(discoverCorpora, async () => {
    const found = await Promise.all(pairs.folders.map(async (folder) =>
      (await discoverPairs(fileOf(folder))).map((proposal) => ({ folder, ...proposal }))));
    return found.flat();
  });

  context.handle(createPair, async ({ folder, ...entry }) => {
    if (!pairs.folders.includes(folder)) throw new InputError(`${folder} is not a folder of this workspace`);
    await addPair(fileOf(folder), entry);
    await pairs.refresh({ rescan: true });
    return { pair: pairIdOf(folder, entry) };
  });

  context.handle(trainPair, async ({ pair, threads }, call) => {
    await pairs.refresh({ rescan: true });
    return trainAndSummarize(pairs.get(pair), threads, call);
  });
}

async function trainAndSummarize(
  pair: Pair,
  threads: number | undefined,
  { signal, report }: Call<{ stage: string; fraction: number }>,
): Promise<TrainingSummary> {
  const { root, request, unmatched } = pair.resolved;
  if (request.corpora.length === 0 && unmatched.length > 0) {
    throw new InputError(unmatched[0].message, { file: path.join(root, CONFIG_FILE), line: unmatched[0].line });
  }
  const warnings = unmatched.map(({ message, line }) => `${CONFIG_FILE}:${line}: ${message}`);
  const onWarning = (message: string): void => void warnings.push(message.replaceAll(root + path.sep, ''));
  const info = await pair.train({ signal, onProgress: report, onWarning }, { threads });
  const files = info.corpora.map(({ file, targetFile, format, pairs, skipped }) => {
    const names = [...new Set([file, targetFile ?? file])].map((name) => relativePath(root, path.resolve(root, name)));
    return { names, format, pairs, skipped };
  });
  return { pairs: info.pairs, heldOutBleu: info.heldOutBleu, files, warnings };
}
