import { shared } from '../../core/memory';
import { hashPair } from '../../core/pair-index';
import type { Side } from '../../corpus/bitext';
import { type Rows, RowsBuilder } from '../../corpus/rows';
import { type Vocabulary, wordsById } from '../../corpus/vocabulary';
import { foldSpelling, MOST_LETTERS, plainForm } from './spelling';

/** Links are counted at three levels: between whole words, their first five letters, and their first three. */
const STEM_LENGTHS = [Infinity, 5, 3];
export const LEVELS = 3;

/** What the aligner reads from the spelling of each word of a list. */
export interface WordForms {
  /** LEVELS positive hashes for each word. Counts are filed under these, so they hold for any vocabulary. */
  readonly keys: Int32Array;
  /** The folded spelling. */
  readonly letters: Rows;
  /** Two integers for each word, with a bit for each of its letter bigrams. */
  readonly bigrams: Int32Array;
}

/** A sentence as indices into a list of forms. */
export interface Spelled {
  readonly forms: WordForms;
  readonly words: Int32Array;
}

/** Sentences as indices into one list of forms. */
export interface SpelledSide {
  readonly forms: WordForms;
  readonly sentences: Rows;
}

export interface SpelledBitext {
  readonly source: SpelledSide;
  readonly target: SpelledSide;
}

export function spell(ids: Int32Array, vocabulary: Vocabulary): Spelled {
  return { forms: wordForms(Array.from(ids, (id) => vocabulary.word(id))), words: Int32Array.from(ids.keys()) };
}

export function spellSide(side: Side): Side & SpelledSide {
  return { ...side, forms: wordForms(wordsById(side.words)) };
}

export function wordForms(words: readonly string[]): WordForms {
  const keys = shared(Int32Array, LEVELS * words.length);
  const bigrams = shared(Int32Array, 2 * words.length);
  const letters = new RowsBuilder();
  words.forEach((word, id) => {
    const plain = plainForm(word);
    for (let level = 0; level < LEVELS; level++) keys[LEVELS * id + level] = stemKey(plain, level);
    const folded = foldSpelling(plain);
    for (let k = 0, previous = 0; k < folded.length; previous = folded.charCodeAt(k++)) {
      const bit = hashPair(previous, folded.charCodeAt(k)) >>> 26;
      bigrams[2 * id + (bit >> 5)] |= 1 << (bit & 31);
      letters.push(folded.charCodeAt(k));
    }
    letters.endRow();
  });
  return { keys, bigrams, letters: letters.build() };
}

/** From here on a character is a syllable or an ideograph, and counts as two letters. */
const FIRST_WIDE = 0x2e80;

function stemKey(word: string, level: number): number {
  let hash = level + 1;
  for (let k = 0, letters = 0; k < word.length && letters < STEM_LENGTHS[level]; k++) {
    hash = hashPair(hash, word.charCodeAt(k));
    letters += word.charCodeAt(k) >= FIRST_WIDE ? 2 : 1;
  }
  return hash >>> 1 || 1;
}

/** Evidence is counted in letters in common, less this for each letter that is not. */
const MISMATCH = 0.3;
/** Equal numbers, symbols and words in another script are no coincidence, however short. */
const SYMBOL_BONUS = 4;

/** How much likelier two words are to be translations for looking alike; 0 when they do not. */
export function resemblance(source: WordForms, sourceWord: number, target: WordForms, targetWord: number): number {
  const low = source.bigrams[2 * sourceWord] & target.bigrams[2 * targetWord];
  const high = source.bigrams[2 * sourceWord + 1] & target.bigrams[2 * targetWord + 1];
  if ((low | high) === 0) return 0;
  const { items, starts } = source.letters;
  const sourceLength = starts[sourceWord + 1] - starts[sourceWord];
  if (source.keys[LEVELS * sourceWord] === target.keys[LEVELS * targetWord]) {
    const isLetter = items[starts[sourceWord]] >= 0x61 && items[starts[sourceWord]] <= 0x7a;
    return oddsOf(sourceLength + (isLetter ? 0 : SYMBOL_BONUS));
  }
  const targetLength = target.letters.starts[targetWord + 1] - target.letters.starts[targetWord];
  const sharedBigrams = bitCount(low) + bitCount(high);
  if (sharedBigrams < 2 || 6 * sharedBigrams < sourceLength + targetLength) return 0;
  const common = commonLetters(source.letters, sourceWord, target.letters, targetWord);
  return oddsOf(common - MISMATCH * (sourceLength + targetLength - 2 * common));
}

function oddsOf(evidence: number): number {
  return evidence > 0.5 ? Math.exp(Math.min(7, 1.5 * (evidence - 0.5))) - 1 : 0;
}

function bitCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const lengths = new Uint8Array(MOST_LETTERS + 1);

/** The length of the longest common subsequence. */
function commonLetters(source: Rows, sourceWord: number, target: Rows, targetWord: number): number {
  const start = target.starts[targetWord];
  const length = target.starts[targetWord + 1] - start;
  for (let j = 0; j <= length; j++) lengths[j] = 0;
  for (let i = source.starts[sourceWord]; i < source.starts[sourceWord + 1]; i++) {
    for (let j = 0, diagonal = 0; j < length; j++) {
      const above = lengths[j + 1];
      lengths[j + 1] = source.items[i] === target.items[start + j] ? diagonal + 1 : Math.max(above, lengths[j]);
      diagonal = above;
    }
  }
  return lengths[length];
}
