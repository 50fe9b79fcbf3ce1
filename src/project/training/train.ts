import type { LanguagePair } from '../../formats/languages';
import { planTraining, type TrainOptions } from '../options';
import { saveModel } from '../store/model-file';
import { describeModel, type ModelInfo } from '../store/model-info';
import { runInBackground } from '../workers/thread';
import { trainingJob } from './pipeline';
import { dispatch, type RunOptions } from './run';

export interface TrainRequest extends LanguagePair {
  readonly corpora: readonly string[];
  /** The folder for the model. */
  readonly model: string;
  /** The tuning set. Without one, a slice of the corpora is held out for tuning and learned afterwards. */
  readonly dev?: readonly string[];
  /** Extra target-language text for the language model, a sentence a line. */
  readonly mono?: readonly string[];
  /** Word links from another aligner: in all, a line of `i-j` for each pair of the corpora. */
  readonly links?: readonly string[];
  /** An ARPA language model to use in place of a trained one. */
  readonly lm?: string;
  /** Reuse nothing of the model in the folder. The result is the same either way. */
  readonly fresh?: boolean;
  readonly options?: TrainOptions;
  readonly threads?: number;
  /** Accept corpora with no pairs, for a model that will learn from confirmed translations alone. */
  readonly allowEmpty?: boolean;
}

/** Trains on worker threads, then swaps the new model in. */
export async function train(request: TrainRequest, run: RunOptions = {}): Promise<ModelInfo> {
  const { source, target, corpora, model, dev, mono, links, lm, fresh, options, threads, allowEmpty } = request;
  const cloneable = { source, target, corpora, model, dev, mono, links, lm, fresh, options, threads, allowEmpty };
  const input = { request: cloneable, plan: planTraining(options) };
  const data = await runInBackground(trainingJob, input, (event) => dispatch(event, run), run.signal);
  run.onProgress?.({ stage: 'Saving', fraction: 1 });
  await saveModel(model, data, run.signal);
  return describeModel(model, data, new Date());
}
