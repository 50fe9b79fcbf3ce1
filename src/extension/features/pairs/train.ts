import * as vscode from 'vscode';
import type { PairStatus } from '../../../protocol/pairs';
import { trainPair, type TrainingSummary } from '../../../protocol/training';
import type { Context } from '../../context';
import { CONFIG_FILE, saveFiles } from '../../files';
import { counted, showMessage, withProgress } from '../../messages';
import { describeScore } from '../../pair-text';
import { configuredThreads } from '../../settings';
import { setUpPair } from './set-up-pair';

export function train(context: Context): void {
  const { pairs, command } = context;

  // Pages and the status bar pass the id of a pair, and the tree passes an item that has one.
  command('train', async (argument) => {
    const id = argument instanceof Object && 'id' in argument ? argument.id : argument;
    await saveConfigs();
    await pairs.refresh();
    const named = pairs.find(id);
    if (!named) pairs.assertNoMistakes();
    const pair = named ?? pairs.active ?? (await setUpPair(context));
    if (pair) await runTraining(context, pair);
  });

  command('addPair', async () => {
    await saveConfigs();
    await pairs.refresh();
    const pair = await setUpPair(context);
    if (pair) await runTraining(context, pair);
  });
}

function saveConfigs(): Promise<void> {
  return saveFiles((vscode.workspace.workspaceFolders ?? []).map(({ uri }) => vscode.Uri.joinPath(uri, CONFIG_FILE).toString()));
}

async function runTraining({ server, pairs, output }: Context, pair: PairStatus): Promise<void> {
  const label = pairs.label(pair);
  const summary = await withProgress({ title: `Training ${label}` }, (signal, report) =>
    server.request(trainPair, { pair: pair.id, threads: configuredThreads() }, {
      signal,
      onProgress: ({ fraction, stage }) => report(fraction, stage),
    }));

  const size = counted(summary.pairs, 'sentence pair');
  const headline = summary.pairs === 0
    ? `${label} is ready. With no translated text to start from, it learns from each segment that you confirm.`
    : `${label} is ready: learned from ${size}${describeScore(summary.heldOutBleu)}.`;
  output.info([headline, ...describeReading(summary)].join('\n  '));
  void showMessage('info', headline + describeCaveat(summary), { 'Show Details': () => output.show() });
}

function describeCaveat({ pairs, files, warnings }: TrainingSummary): string {
  // An empty target is just work still to do.
  const isUnexpected = ({ reason }: { reason: string }): boolean => reason !== 'an empty target';
  const skipped = pairs === 0 ? 0 : files.flatMap((file) => file.skipped).filter(isUnexpected).reduce((sum, { count }) => sum + count, 0);
  if (skipped > 0) return ` ${counted(skipped, 'entry was', 'entries were')} skipped.`;
  return warnings.length > 0 ? ` See ${counted(warnings.length, 'warning')} in the details.` : '';
}

function describeReading({ files, warnings }: TrainingSummary): string[] {
  return [
    ...files.flatMap(({ names, format, pairs, skipped }) => [
      `${names.join(' + ')} (${format}): ${counted(pairs, 'pair')} read`,
      ...skipped.map(({ reason, count, firstLine }) => `  ${count} skipped, the first at line ${firstLine}: ${reason}`),
    ]),
    ...warnings.map((warning) => `warning: ${warning}`),
  ];
}
