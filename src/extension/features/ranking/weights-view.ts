import * as vscode from 'vscode';
import { failureOf } from '../../../protocol/failure';
import type { PairStatus } from '../../../protocol/pairs';
import {
  actOnWeights, decodeDevSet, deletePreset, estimateDevBleu, getWeights, saveWeights, startTuning, tryWeights, tuneWeights,
  type Tuner, type TuningRun, type WeightsAction, type WeightsInput,
} from '../../../protocol/weights';
import type { Context } from '../../context';
import { showFailure } from '../../failures';
import { showMessage } from '../../messages';
import { configuredThreads } from '../../settings';
import { WebviewHost } from '../../webview/host';
import type { Trials } from './trials';

/** The Weights view of the side bar. Tuning runs here rather than in the page, which ends whenever it is hidden. */
export function weightsView(context: Context, trials: Trials, compareTrial: (pair: PairStatus) => Promise<void>): void {
  const { server, pairs } = context;
  const host = new WebviewHost<WeightsInput>(context, { name: 'weights', title: 'Weights', kind: 'view', requests: [getWeights, estimateDevBleu] });
  /** The last run for each pair, system and training. */
  const runs = new Map<string, { run: TuningRun; controller: AbortController }>();
  const keyOf = (pair: PairStatus | undefined): string => JSON.stringify([pair?.id, pair?.model?.systems[0], pair?.model?.trainedAt]);
  const update = (): void => host.setInput({ trial: trials.get(pairs.active), tuning: runs.get(keyOf(pairs.active))?.run });
  context.own(pairs.onDidChange(update), trials.onDidChange(update));
  context.command('showWeights', async () => {
    await pairs.require();
    await host.show();
  });

  /** The page is not kept waiting, and a failure is shown as a command's is. */
  const onActivePair = (work: (pair: PairStatus) => unknown): null => {
    pairs.require().then(work).catch((error: unknown) => showFailure(error, context.output));
    return null;
  };

  const tune = async (pair: PairStatus, method: Tuner): Promise<void> => {
    const run: TuningRun = { method, state: 'running', fraction: 0, points: [] };
    const controller = new AbortController();
    runs.get(keyOf(pair))?.controller.abort();
    runs.set(keyOf(pair), { run, controller });
    update();
    try {
      const { system, inUse } = await server.request(getWeights, { pair: pair.id });
      const params = { pair: pair.id, system, weights: trials.get(pair) ?? inUse, method, threads: configuredThreads() };
      const tuned = await server.request(tuneWeights, params, {
        signal: controller.signal,
        onProgress(progress) {
          if ('round' in progress) run.points.push(progress);
          else run.fraction = progress.fraction;
          update();
        },
      });
      run.state = 'done';
      if (Object.keys(tuned).some((name) => tuned[name] !== params.weights[name])) trials.set(pair, tuned);
    } catch (error) {
      run.state = controller.signal.aborted ? 'cancelled' : 'failed';
      run.message = failureOf(error).message;
    }
    update();
  };

  const actions: Record<WeightsAction, (pair: PairStatus) => unknown> = {
    apply: (pair) => apply(context, trials, pair),
    revert: (pair) => (trials.get(pair) ? trials.set(pair, undefined) : revertToTuned(context, pair)),
    savePreset: (pair) => savePreset(context, trials, pair),
    cancelTuning: (pair) => runs.get(keyOf(pair))?.controller.abort(),
    compare: compareTrial,
    chooseSystem: () => vscode.commands.executeCommand('phrasewright.chooseSystem'),
  };
  host.handle(actOnWeights, ({ action }) => onActivePair(actions[action]));
  host.handle(startTuning, ({ method }) => onActivePair((pair) => tune(pair, method)));
  host.handle(deletePreset, ({ name }) => onActivePair((pair) => removePreset(context, pair, name)));
  host.handle(tryWeights, ({ weights, dragging }) => {
    if (pairs.active && weights && dragging) trials.drag(pairs.active, weights);
    else if (pairs.active) trials.set(pairs.active, weights);
    return null;
  });
  host.handle(decodeDevSet, (params, { signal }) => server.request(decodeDevSet, { ...params, threads: configuredThreads() }, { signal }));
}

async function apply({ server }: Context, trials: Trials, pair: PairStatus): Promise<void> {
  const weights = trials.get(pair);
  if (!weights || !pair.model) return;
  await server.request(saveWeights, { pair: pair.id, system: pair.model.systems[0], weights });
  if (JSON.stringify(trials.get(pair)) === JSON.stringify(weights)) trials.set(pair, undefined);
}

async function revertToTuned({ server }: Context, { id: pair }: PairStatus): Promise<void> {
  const { system, inUse } = await server.request(getWeights, { pair });
  await server.request(saveWeights, { pair, system });
  const undo = (): unknown => server.request(saveWeights, { pair, system, weights: inUse });
  await showMessage('info', `${system} is back to the weights from training.`, { Undo: undo });
}

async function savePreset({ server }: Context, trials: Trials, pair: PairStatus): Promise<void> {
  const { system, inUse, presets } = await server.request(getWeights, { pair: pair.id });
  const replacing = { message: 'This replaces the preset of that name.', severity: vscode.InputBoxValidationSeverity.Warning };
  const typed = await vscode.window.showInputBox({
    title: 'Save Weights as Preset',
    prompt: `A name for these weights of ${system}`,
    ignoreFocusOut: true,
    validateInput: (value) => (presets.some(({ name }) => name === value.trim()) ? replacing : undefined),
  });
  const preset = typed?.trim();
  if (preset) await server.request(saveWeights, { pair: pair.id, system, preset, weights: trials.get(pair) ?? inUse });
}

async function removePreset({ server }: Context, { id: pair }: PairStatus, preset: string): Promise<void> {
  const { system, presets } = await server.request(getWeights, { pair });
  const weights = presets.find(({ name }) => name === preset)?.weights;
  await server.request(saveWeights, { pair, system, preset });
  await showMessage('info', `The preset "${preset}" was deleted.`, { Undo: () => server.request(saveWeights, { pair, system, preset, weights }) });
}
