import { InputError, type Place } from '../../engine/core/errors';
import { PairIndex } from '../../engine/core/pair-index';
import type { WordLattice } from '../../engine/speech/word-lattice';
import { FstBuilder, NONE } from '../../engine/transducers/fst';
import { stateCount, topologicalOrder } from '../../engine/transducers/graph';
import { trim } from '../../engine/transducers/operations';
import { shortened } from '../excerpt';

/** What recognisers write for no word: an empty arc, silence, the ends of the utterance, or a word that they lack. */
const NO_WORD = /^(?:\*eps\*|<(?:eps|epsilon|\/?s|sil|unk)>|!(?:null|sil|enter|exit|sent_start|sent_end))$/i;

/** No recogniser comes near it, and sums of such scores stay finite in single precision. */
const LARGEST_SCORE = 1e15;

/** Takes the arcs of one utterance in any order, under any node numbers. Scores are natural logarithms. */
export class WordLatticeBuilder {
  private readonly fst = new FstBuilder();
  private readonly states = new PairIndex();
  private readonly labels = new Map([['', 0]]);

  /** `place` is where the lattice starts. */
  constructor(private readonly place: Place) {}

  addArc(from: number, to: number, written: string, score: number): void {
    if (score === -Infinity) return;
    const word = NO_WORD.test(written) ? '' : written.normalize('NFC').replace(/\s+/g, ' ').trim();
    const label = this.labels.get(word) ?? this.labels.size;
    this.labels.set(word, label);
    this.fst.addArc(this.states.add(from, 0), this.states.add(to, 0), label, label, this.costOf(score));
  }

  setFinal(node: number, score = 0): void {
    if (score !== -Infinity) this.fst.setFinal(this.states.add(node, 0), this.costOf(score));
  }

  build(start: number): WordLattice {
    const fst = trim(this.fst.build(this.states.add(start, 0)));
    if (fst.start === NONE) throw new InputError('no path leads from the start of this lattice to its end; check for missing arcs', this.place);
    if (topologicalOrder(fst).length < stateCount(fst)) {
      throw new InputError("this lattice has a cycle; give the recogniser's output, not its grammar", this.place);
    }
    return { fst, words: [...this.labels.keys()] };
  }

  private costOf(score: number): number {
    if (Math.abs(score) <= LARGEST_SCORE) return 0 - score;
    throw new InputError(`a score in this lattice comes to ${score}; check its scores and scales`, this.place);
  }
}

export function isDecimal(text: string): boolean {
  return /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|inf|infinity)$/i.test(text);
}

export function parseDecimal(text: string, role: string, place: Place): number {
  if (isDecimal(text)) return Number(text.replace(/inf.*/i, 'Infinity'));
  throw new InputError(`${role} is "${shortened(text)}"; write a number such as -1.5`, place);
}
