import { oncePer } from '../core/once';
import { findSorted } from '../core/sorted';
import { SENTENCE_START, UNKNOWN } from '../corpus/vocabulary';
import { CachedModel, NO_CONTEXT } from './language-model';

/**
 * A trie with a node for each n-gram, numbered by order and then lexicographically. A unigram's node is its
 * word id. The unknown word has no children, so its node doubles as the empty context.
 */
export interface NgramTrie {
  /** The nodes of order k are those from `orderStarts[k - 1]` up to `orderStarts[k]`. */
  readonly orderStarts: readonly number[];
  /** The n-gram's last word. */
  readonly words: Int32Array;
  /** The node of the n-gram without its first word. */
  readonly suffixes: Int32Array;
  /** Below the highest order: a node's children run from its entry up to the next. */
  readonly childStarts: Int32Array;
}

export interface NgramData extends NgramTrie {
  readonly logProbabilities: Float32Array;
  /** Below the highest order: the log weight of backing off from this context. */
  readonly backoffs: Float32Array;
}

/** One model for each `data`, so that its cache stays warm when a decoder is opened again. */
export const openNgramModel = oncePer((data: NgramData): NgramModel => new NgramModel(data));

/** A back-off n-gram model. A state is the node of the longest context that the model knows. */
export class NgramModel extends CachedModel {
  readonly start: number;
  private readonly vocabularySize: number;
  private readonly contextCount: number;

  constructor(readonly data: NgramData) {
    super();
    this.vocabularySize = data.orderStarts[1];
    this.contextCount = data.orderStarts[data.orderStarts.length - 2];
    this.start = this.stateAfter(SENTENCE_START);
  }

  protected lookUp(state: number, word: number): number {
    const { logProbabilities, backoffs, suffixes } = this.data;
    let penalty = 0;
    let node = -1;
    for (let context = state; context !== NO_CONTEXT; context = suffixes[context]) {
      node = findChild(this.data, context, word);
      if (node >= 0) break;
      penalty += backoffs[context];
    }
    if (node < 0) node = word < this.vocabularySize ? word : UNKNOWN;
    this.next = this.stateAfter(node);
    return penalty + logProbabilities[node];
  }

  private stateAfter(node: number): number {
    return node < this.contextCount ? node : this.data.suffixes[node];
  }
}

/** The node that extends `context`, which is not of the highest order, by `word`; or -1. */
export function findChild({ childStarts, words }: NgramTrie, context: number, word: number): number {
  return findSorted(words, childStarts[context], childStarts[context + 1], word);
}
