// The library's whole public API.
export { InputError } from '../engine/core/errors';
export { scoreCorpus } from '../engine/metrics/score';
export { readCorpora, type SegmentPair } from './corpora/read';
export { type Model, openModel } from './translation/open-model';
export type { TrainOptions } from './options';
export type { ModelInfo } from './store/model-info';
export type { RunOptions } from './training/run';
export { train, type TrainRequest } from './training/train';
export { tune, type TuneRequest, type TuneResult } from './training/tune';
export type { TranslateOptions } from './translation/translator';
export type { Translation } from './translation/guidance';
