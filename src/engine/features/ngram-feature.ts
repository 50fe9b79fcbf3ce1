import { SENTENCE_END } from '../corpus/vocabulary';
import { type LanguageModel, NO_CONTEXT } from '../lm/language-model';
import type { ContextFeature, FeatureInfo, Scores } from '../search/features';
import type { Options } from '../search/options';

export const LANGUAGE_MODEL: FeatureInfo = {
  name: 'languageModel',
  description: 'How fluent the output is, judged by the word sequences of the target text.',
  weight: 0.2,
};

/** Scores the output with a language model; over the words themselves, or over the symbols that `symbolsOf` puts in their places. */
export class NgramFeature implements ContextFeature {
  readonly features: readonly FeatureInfo[];
  private starts: Int32Array = new Int32Array(0);
  private symbols: Int32Array = new Int32Array(0);

  constructor(info: FeatureInfo, private readonly model: LanguageModel, private readonly symbolsOf?: (options: Options) => Int32Array) {
    this.features = [info];
  }

  start(options: Options): number {
    this.starts = options.wordStarts.items;
    this.symbols = this.symbolsOf?.(options) ?? options.words.items;
    return this.model.start;
  }

  estimate(option: number, scores: Scores): void {
    this.extend(NO_CONTEXT, option, scores);
  }

  extend(state: number, option: number, scores: Scores): number {
    const { model, symbols, starts } = this;
    let total = 0;
    let next = state;
    for (let at = starts[option]; at < starts[option + 1]; at++) {
      total += model.score(next, symbols[at]);
      next = model.next;
    }
    scores.add(0, total);
    return next;
  }

  finish(state: number, scores: Scores): void {
    scores.add(0, this.model.score(state, SENTENCE_END));
  }
}
