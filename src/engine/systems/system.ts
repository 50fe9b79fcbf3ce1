import type { AlignerData } from '../align/train';
import type { Executor, Progress, Task } from '../core/tasks';
import type { Bitext } from '../corpus/bitext';
import type { Rows } from '../corpus/rows';
import type { LanguageModel } from '../lm/language-model';
import type { LinkedPair } from '../phrases/aligned-corpus';
import type { Layer } from '../phrases/phrase-counter';
import type { Decoder } from '../search/decoder';
import type { Core } from './core';
import type { Settings } from './settings';

/** A way to translate. `Data` is what it learns beyond the core, as a plain record that can be stored. */
export interface System<Data> {
  readonly description: string;
  /** Every task that `train` hands to its executor. */
  readonly tasks: readonly Task<never, unknown>[];
  /** Runs those of `train`'s tasks that need no word links, so that they can fill the time in which aligning leaves threads idle. */
  prepare?(text: UnlinkedText, executor: Executor): Promise<unknown>;
  train(input: SystemInput<Data>, executor: Executor, progress: Progress): Promise<Data>;
  /** Cheap: it is called again whenever a pair is learned. */
  open(data: Data, resources: Resources): Decoder;
}

export interface UnlinkedText {
  readonly bitext: Bitext;
  /** Extra target-language sentences. */
  readonly mono: Rows;
  readonly settings: Settings;
}

export interface TrainingText extends UnlinkedText {
  readonly links: Rows;
  readonly aligner: AlignerData;
}

export interface SystemInput<Data> extends TrainingText {
  readonly core: Core;
  /**
   * What the system learned from this corpus with, or without, its held-out slice. A part that is slow to train may
   * be taken over if it was first trained without the slice, or if it cannot memorise it.
   */
  readonly earlier?: Data;
}

export interface Resources {
  readonly core: Core;
  readonly settings: Settings;
  /** The core's phrase index and language model, with the pairs learned since training. */
  readonly layers: readonly Layer[];
  readonly languageModel: LanguageModel;
  /** Those pairs, oldest first. Each stays the same object until its links change. */
  readonly learned?: readonly LinkedPair[];
  /** Tells the target words that stand for protected text. */
  readonly isMask: (word: number) => boolean;
}
