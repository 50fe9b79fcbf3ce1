import { templateSystem } from './template/system';
import { wordSystem } from './word/system';

/** The systems built on single words and their classes. */
export const WORD_BASED_SYSTEMS = { word: wordSystem, template: templateSystem };
