/** The systems built on single words and their classes. */
export const WORD_BASED_SYSTEMS = {};
