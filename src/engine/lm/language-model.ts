/** Scores a word from an explicit state, and leaves the state that follows it in `next`. */
export interface LanguageModel {
  /** The state at the start of a sentence. */
  readonly start: number;
  readonly next: number;
  /** The natural logarithm of p(word | state). Any id may be given; those never seen score as unknown. */
  score(state: number, word: number): number;
}

/** The state that remembers no word. */
export const NO_CONTEXT = 0;
