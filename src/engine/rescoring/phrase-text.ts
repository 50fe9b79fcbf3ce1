// Input: the aligned corpus and monolingual text. Output: all the target text, indexed so that any phrase of the
// table, and any two in a row, can be counted when a lattice asks for them.
import { shared } from '../core/memory';
import type { Task } from '../core/tasks';
import { eachRow, rowCount, type Rows } from '../corpus/rows';
import { sortSuffixes } from '../corpus/suffixes';
import { type AlignedCorpus, BOUNDARY } from '../phrases/aligned-corpus';
import { Extractor } from '../phrases/extraction';
import { eachPhrase } from '../phrases/occurrences';

export interface PhraseText {
  /** The corpus's target side and then the monolingual text, with a BOUNDARY round each sentence, and one last 0. */
  readonly tokens: Int32Array;
  /** Sorted deep enough for two phrases. */
  readonly suffixes: Int32Array;
  /** By position: bit k is set if the k + 1 tokens from there are a phrase. Every single token is one. */
  readonly phraseLengths: Uint8Array;
  readonly longest: number;
  /** How many phrases occur in all: the bits set in `phraseLengths`. */
  readonly total: number;
}

/** The bits of a byte. */
const LONGEST = 8;

export const phraseTextTask: Task<{ corpus: AlignedCorpus; mono: Rows; vocabularySize: number }, PhraseText> = {
  name: 'phrase-text',
  run({ corpus, mono, vocabularySize }) {
    const longest = Math.min(corpus.maxPhraseLength, LONGEST);
    const tokens = joinTexts(corpus.target.tokens, mono);
    const text = { tokens, suffixes: sortSuffixes(tokens, vocabularySize, 2 * longest) };
    const phraseLengths = shared(Uint8Array, tokens.length).fill(1, 0, -1);
    const extractor = new Extractor(corpus.target, corpus.source, corpus.maxPhraseLength);
    let total = tokens.length - 1;
    for (let length = 2; length <= longest; length++) {
      const isTranslated = (position: number): boolean =>
        position < corpus.target.tokens.length && extractor.project(position, position + length);
      eachPhrase({ ...corpus.target, ...text }, length, 1, (low, high) => {
        let rank = low;
        while (rank < high && !isTranslated(text.suffixes[rank])) rank++;
        if (rank === high) return;
        for (rank = low; rank < high; rank++) phraseLengths[text.suffixes[rank]] |= 1 << (length - 1);
        total += high - low;
      });
    }
    return { ...text, phraseLengths, longest, total };
  },
};

function joinTexts(parallel: Int32Array, mono: Rows): Int32Array {
  const tokens = shared(Int32Array, parallel.length + mono.items.length + rowCount(mono) + 1).fill(BOUNDARY, 0, -1);
  tokens.set(parallel);
  let at = parallel.length;
  for (const sentence of eachRow(mono)) {
    tokens.set(sentence, at);
    at += sentence.length + 1;
  }
  return tokens;
}
