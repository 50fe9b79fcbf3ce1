import type { Fst } from '../transducers/fst';

/** What a recogniser heard in one utterance. */
export interface WordLattice {
  /** A trimmed, acyclic acceptor. A cost is minus the recogniser's score, in natural logarithms. */
  readonly fst: Fst;
  /** By label. That of epsilon is empty. */
  readonly words: readonly string[];
}
