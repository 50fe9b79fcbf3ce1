import * as vscode from 'vscode';
import { failureOf, RequestError } from '../../../protocol/failure';
import { getRatings, rateTranslation } from '../../../protocol/nbest';
import type { PairStatus } from '../../../protocol/pairs';
import {
  browseFiles, cancelComparison, compareSystems, exportText, findTestSets, listSystems, startComparison,
  type CompareInput, type ComparisonParams, type Contender,
} from '../../../protocol/systems';
import { trainPair } from '../../../protocol/training';
import type { Context } from '../../context';
import { showFailure } from '../../failures';
import { inFolderOf, nameOf } from '../../files';
import { setPairOption } from '../../pair-options';
import { configuredThreads } from '../../settings';
import { WebviewHost } from '../../webview/host';
import { handleViewSystem } from './sentence-panels';
import type { Trials } from './trials';

type Progress = NonNullable<CompareInput['running']>;

/** The Compare Systems panel. It returns the way to compare a pair's trial weights with those in use. */
export function comparePanel(context: Context, trials: Trials): (pair: PairStatus) => Promise<void> {
  const { server, pairs } = context;
  const requests = [listSystems, findTestSets, getRatings, rateTranslation];
  const host = new WebviewHost<CompareInput>(context, { name: 'compare', title: 'Compare Systems', kind: 'panel', requests });
  let state: Pick<CompareInput, 'running' | 'failure' | 'result'> = {};
  let trialComparedAt: number | undefined;
  let controller: AbortController | undefined;

  const trialOf = (pair: PairStatus | undefined): Contender | undefined => {
    const weights = trials.get(pair);
    return weights && pair?.model && { system: pair.model.systems[0], weights };
  };
  const update = (next = state): void => host.setInput({ ...(state = next), trial: trialOf(pairs.active), trialComparedAt });
  // A result can be large, so it is not sent again for nothing.
  let lastTrial: string | undefined;
  const noticeTrial = (): void => {
    const trial = JSON.stringify(trialOf(pairs.active) ?? null);
    if (trial !== lastTrial) update();
    lastTrial = trial;
  };
  context.own(trials.onDidChange(noticeTrial), pairs.onDidChange(noticeTrial));

  const run = async (params: ComparisonParams): Promise<void> => {
    controller?.abort();
    const own = (controller = new AbortController());
    const show = (next: typeof state): void => (controller === own ? update(next) : undefined);
    const options = { signal: own.signal, onProgress: (running: Progress) => show({ running }) };
    show({ running: { stage: 'Starting', fraction: 0 } });
    try {
      await trainMissing(context, params, options);
      show({ result: await server.request(compareSystems, { ...params, threads: configuredThreads() }, options) });
    } catch (error) {
      show(own.signal.aborted ? {} : { failure: failureOf(error) });
    }
  };

  handleViewSystem(host, context, trials);
  host.handle(startComparison, (params) => {
    void run(params);
    return null;
  });
  host.handle(cancelComparison, () => {
    controller?.abort();
    return null;
  });
  host.handle(browseFiles, async ({ purpose }) => {
    const title = purpose === 'testSet' ? 'Choose a Test Set' : 'Choose More References, a Line for Each Sentence';
    const uris = await vscode.window.showOpenDialog({ title, defaultUri: pairs.active && inFolderOf(pairs.active), canSelectMany: purpose === 'references' });
    return (uris ?? []).map((uri) => ({ uri: uri.toString(), name: nameOf(uri) }));
  });
  host.handle(exportText, async ({ to, text }) => {
    await (to === 'file' ? saveTable(text, pairs.active && inFolderOf(pairs.active)) : copy(text)).catch((error: unknown) => void showFailure(error, context.output));
    return null;
  });
  context.command('compareSystems', async () => {
    await pairs.require();
    await host.show();
  });

  return async (pair) => {
    const trial = trialOf(pair);
    if (!trial) return;
    const { tokenizer } = await server.request(listSystems, { pair: pair.id });
    trialComparedAt = Date.now();
    await host.show();
    await run({ pair: pair.id, contenders: [{ system: trial.system }, trial], references: [], tokenizer, lowercase: false });
  };
}

/** Adds the systems that the model lacks to the pair's options, and trains it. */
async function trainMissing(
  context: Context,
  { pair: id, contenders }: ComparisonParams,
  { signal, onProgress }: { signal: AbortSignal; onProgress(progress: Progress): void },
): Promise<void> {
  const { server, pairs } = context;
  const { systems, configured } = await server.request(listSystems, { pair: id }, { signal });
  const wanted = contenders.map(({ system }) => system);
  const pair = pairs.find(id);
  if (!pair || systems.every(({ name, trained }) => trained || !wanted.includes(name))) return;
  await setPairOption(context, pair, 'systems', [...new Set([...configured, ...wanted])]);
  await server.request(trainPair, { pair: id, threads: configuredThreads() }, {
    signal,
    onProgress: ({ stage, fraction }) => onProgress({ stage: `Training: ${stage}`, fraction }),
  });
}

async function copy(text: string): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  vscode.window.setStatusBarMessage('The scores were copied as Markdown.', 3000);
}

async function saveTable(text: string, folder: vscode.Uri | undefined): Promise<void> {
  const defaultUri = folder && vscode.Uri.joinPath(folder, 'comparison.tsv');
  const uri = await vscode.window.showSaveDialog({ title: 'Export Comparison', defaultUri, filters: { 'Tab-separated values': ['tsv'] } });
  if (!uri) return;
  try {
    // Without the byte-order mark, Excel does not read UTF-8.
    await vscode.workspace.fs.writeFile(uri, Buffer.from(`\ufeff${text}`));
  } catch (error) {
    throw new RequestError({ kind: 'input', message: `${failureOf(error).message}. Choose another place.` });
  }
}
