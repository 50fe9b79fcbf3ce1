// How Moses's features and ours correspond.
import { LOWEST_SCORE } from '../../formats/moses/tables';

/** The first four scores of a phrase table, in Moses's order. */
export const TABLE_FEATURES = [
  { name: 'inversePhrase', description: 'How often the target phrase came from this source phrase.' },
  { name: 'inverseLexical', description: 'How well each source word is explained by the target words.' },
  { name: 'directPhrase', description: 'How often the source phrase was translated this way.' },
  { name: 'directLexical', description: 'How well each target word is explained by the source words.' },
];

/** In the order of an option's orientation fields, which is Moses's too. */
export const ORIENTATION_FEATURES = ['monotoneBefore', 'swapBefore', 'jumpBefore', 'monotoneAfter', 'swapAfter', 'jumpAfter'];

/** Moses guesses whether a jump ahead will turn out monotone, where we go by the words already translated. */
export const HIERARCHICAL_CAVEAT = 'Moses and Phrasewright judge hierarchical orientations differently after a jump, so reordered translations score differently';

/** By Moses's type: its value is `scale` times that of our feature `name`. */
export const COUNTING_FEATURES = new Map([
  ['UnknownWordPenalty', { name: 'unknown', scale: LOWEST_SCORE }],
  ['WordPenalty', { name: 'words', scale: -1 }],
  ['PhrasePenalty', { name: 'phrases', scale: 1 }],
  ['Distortion', { name: 'distortion', scale: 1 }],
]);
