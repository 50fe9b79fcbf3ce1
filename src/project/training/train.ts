import type { LanguagePair } from '../corpora/read';
import { planTraining, type TrainOptions } from '../options';
import { saveModel } from '../store/model-file';
import { describeModel, type ModelInfo } from '../store/model-info';
import { runInBackground } from '../workers/thread';
import { trainingJob } from './pipeline';
import { dispatch, type RunOptions } from './run';

export type { RunOptions };

export interface TrainRequest extends LanguagePair {
  readonly corpora: readonly string[];
  /** The folder for the model. */
  readonly model: string;
  /** The tuning set. Without one, a slice of the corpora is held out for tuning and learned afterwards. */
  readonly dev?: readonly string[];
  /** Extra target-language text for the language model, a sentence a line. */
  readonly mono?: readonly string[];
  readonly options?: TrainOptions;
  readonly threads?: number;
  /** Accept corpora with no pairs, for a model that will learn from confirmed translations alone. */
  readonly allowEmpty?: boolean;
}

/** Trains on worker threads, then swaps the new model in. */
export async function train(request: TrainRequest, run: RunOptions = {}): Promise<ModelInfo> {
  const { source, target, corpora, model, dev, mono, options, threads, allowEmpty } = request;
  const input = { request: { source, target, corpora, model, dev, mono, options, threads, allowEmpty }, plan: planTraining(options) };
  const data = await runInBackground(trainingJob, input, (event) => dispatch(event, run), run.signal);
  run.onProgress?.({ stage: 'Saving', fraction: 1 });
  await saveModel(model, data, run.signal);
  return describeModel(model, data, new Date());
}
