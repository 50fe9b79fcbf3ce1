import { InputError } from '../../engine/core/errors';
import type { Weights } from '../../engine/systems/weights';
import type { TuningMethod, TuningRound } from '../../engine/tune/tuner';
import type { ReadOptions } from '../corpora/read';
import { findSystem } from '../store/model-data';
import { loadModel, saveModel } from '../store/model-file';
import { runInBackground } from '../workers/thread';
import { dispatch, type RunOptions } from './run';
import { type TuningInput, tuningJob, type TuningOutcome } from './tuning';

export interface TuneRequest extends Pick<ReadOptions, 'encoding' | 'columns'> {
  /** The model's folder. */
  readonly model: string;
  /** The tuning set; the one that the model was trained with by default. */
  readonly corpora?: readonly string[];
  readonly system?: string;
  readonly method?: TuningMethod;
  readonly rounds?: number;
  readonly threads?: number;
}

export interface TuneResult {
  readonly system: string;
  readonly weights: Weights;
  /** On the tuning set, over tokens, in percent. */
  readonly bleu: number;
  readonly startBleu: number;
}

/** Tunes a saved model's weights, and saves them in it. */
export async function tune(request: TuneRequest, run: RunOptions = {}): Promise<TuneResult> {
  const { model, method = 'mira', system, corpora, rounds, threads, encoding, columns } = request;
  const { data, modified } = await loadModel(model);
  const before = findSystem(data, system);
  const input = { model: data, system, corpora, reading: { encoding, columns }, method, rounds, threads, weights: before.weights };
  const { weights, bleu, startBleu } = await runTuner(input, run);
  if ((await loadModel(model, false)).modified.getTime() !== modified.getTime()) {
    throw new InputError('the model was replaced while it was being tuned; tune it again', { file: model });
  }
  const systems = data.systems.map((other) => (other === before ? { ...before, weights, bleu } : other));
  await saveModel(model, { ...data, systems }, run.signal);
  return { system: before.name, weights, bleu, startBleu };
}

/** Runs a tuner on worker threads, and saves nothing. */
export function runTuner(input: TuningInput, run: RunOptions & { onRound?(round: TuningRound): void } = {}): Promise<TuningOutcome> {
  return runInBackground(tuningJob, input, (event) => ('round' in event ? run.onRound?.(event.round) : dispatch(event, run)), run.signal);
}
