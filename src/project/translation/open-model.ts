import type { ModelInfo } from '../store/model-info';
import { type OpenOptions, type TranslateOptions, type Translation, Translator } from './translator';

/** A trained model, with the work that the user saved for it. */
export interface Model {
  readonly info: ModelInfo;
  translate(text: string, options?: TranslateOptions): Translation;
  /** Up to `count` different translations, best first. */
  nbest(text: string, count: number, options?: TranslateOptions): Translation[];
}

/** The library's narrow view of a Translator, whose other members may change between releases. */
export async function openModel(folder: string, options?: OpenOptions): Promise<Model> {
  const translator = await Translator.open(folder, options);
  return {
    info: translator.info,
    translate: (text, options) => translator.translate(text, options),
    nbest: (text, count, options) => translator.nbest(text, count, options),
  };
}
