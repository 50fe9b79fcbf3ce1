import type { LanguagePair } from '../../formats/languages';
import type { TrainOptions } from '../options';
import { saveModel } from '../store/model-file';
import { describeModel, type ModelInfo } from '../store/model-info';
import { dispatch, type RunOptions } from '../training/run';
import { runInBackground } from '../workers/thread';
import { importJob } from './import-job';

export interface ImportRequest extends LanguagePair {
  /** The moses.ini. */
  readonly config: string;
  /** The folder for the model. */
  readonly model: string;
  readonly options?: Pick<TrainOptions, 'encoding' | 'distortionLimit' | 'popLimit' | 'beamSize' | 'optionLimit'>;
}

/** Makes a model of a phrase-based Moses system. Each feature that it cannot honour is a warning. */
export async function importMoses({ config, model, source, target, options }: ImportRequest, run: RunOptions = {}): Promise<ModelInfo> {
  const data = await runInBackground(importJob, { config, model, source, target, options }, (event) => dispatch(event, run), run.signal);
  run.onProgress?.({ stage: 'Saving', fraction: 1 });
  await saveModel(model, data, run.signal);
  return describeModel(model, data, new Date());
}
