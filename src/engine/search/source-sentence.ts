import type { Vocabulary } from '../corpus/vocabulary';
import { isOrderBound } from '../text/masks';
import type { Token } from '../text/token';

export const FREE = 0;
/** Must be copied to the output exactly once. */
export const PROTECTED = 1;
/** Protected, and must keep its order among its kind. */
export const ORDER_BOUND = 2;

/** What a system translates. Arrays are indexed by position. */
export interface SourceSentence {
  readonly forms: readonly string[];
  /** Source ids; UNKNOWN for a new word. */
  readonly words: Int32Array;
  /** The id that the word has when it is copied to the output; UNKNOWN if the target vocabulary lacks it. */
  readonly copiedIds: Int32Array;
  readonly protection: Uint8Array;
}

export function sourceSentence(tokens: readonly Pick<Token, 'form' | 'protected'>[], source: Vocabulary, target: Vocabulary): SourceSentence {
  const forms = tokens.map((token) => token.form);
  return {
    forms,
    words: Int32Array.from(forms, (form) => source.id(form)),
    copiedIds: Int32Array.from(forms, (form) => target.id(form)),
    protection: Uint8Array.from(tokens, (token) => (!token.protected ? FREE : isOrderBound(token.form) ? ORDER_BOUND : PROTECTED)),
  };
}
