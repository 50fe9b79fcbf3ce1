import { Assistant } from '../assist/assistant';
import type { MatchOptions, MemoryMatch } from '../model/translation-memory';
import type { ModelInfo } from '../store/model-info';
import { type OpenOptions, type TranslateOptions, Translator } from './translator';
import type { Translation } from './guidance';

/** A trained model, with the work that the user saved for it. */
export interface Model {
  readonly info: ModelInfo;
  translate(text: string, options?: TranslateOptions): Translation;
  /** Up to `count` different translations, best first. */
  nbest(text: string, count: number, options?: TranslateOptions): Translation[];
  /** The rest of a translation of `source` that starts with `typed`, which may end in the middle of a word. */
  complete(source: string, typed: string, options?: TranslateOptions): string;
  /** Saves a confirmed pair and learns it at once. It replaces one that was learned here for the same source. */
  learn(source: string, target: string): Promise<void>;
  /** The most similar pairs of the corpus and of those confirmed, best first. */
  matches(source: string, options?: MatchOptions): MemoryMatch[];
}

/** The library's narrow view of a Translator, whose other members may change between releases. */
export async function openModel(folder: string, options?: OpenOptions): Promise<Model> {
  const translator = await Translator.open(folder, options);
  let assistant: Assistant | undefined;
  return {
    info: translator.info,
    translate: (text, options) => translator.translate(text, options),
    nbest: (text, count, options) => translator.nbest(text, count, options),
    complete: (source, typed, options) => (assistant ??= new Assistant(translator)).complete(source, typed, options).text,
    learn: (source, target) => translator.confirmed.confirm([{ source, target }]),
    matches: (source, options) => translator.memory.matches(source, options),
  };
}
