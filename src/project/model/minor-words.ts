import { EMPTY_WORD } from '../../engine/phrases/link-counts';
import { isUnspaced } from '../../engine/text/unspaced';
import type { LiveCorpus } from './live-corpus';

/** A word that takes this share of a corpus is common. */
const COMMON = 0.001;
const LONGEST_MINOR = 5;
/** Of a word's links, the share that its usual translation takes if it names something. */
const STEADY = 0.65;

/**
 * Tells articles, prepositions and the like from words that name something, in any language: they are short and
 * common, and have no one translation. Of the shortest words, which a small corpus cannot judge, the common ones count.
 */
export function isMinorWord(corpus: LiveCorpus, side: 'source' | 'target', word: number): boolean {
  const spelling = corpus[side].vocabulary.word(word);
  const length = spelling.length * (isUnspaced(spelling) ? 3 : 1);
  if (length > LONGEST_MINOR) return false;
  let [uses, usual, size] = [0, 0, 0];
  for (const { index, sign } of corpus.resources.layers) {
    const { linkCounts: { starts, targets, counts, sourceTotals, targetTotals }, [side]: { tokens } } = index.corpus;
    if (sign < 0) continue;
    size += tokens.length;
    uses += (side === 'source' ? sourceTotals : targetTotals)[word] ?? 0;
    let most = 0;
    if (side === 'source') for (let at = starts[word]; at < starts[word + 1]; at++) if (targets[at] !== EMPTY_WORD) most = Math.max(most, counts[at]);
    usual += most;
  }
  if (uses === 0 || uses < COMMON * size) return false;
  return length <= 3 && (side === 'target' || length <= 2) ? true : side === 'source' && usual < STEADY * uses;
}
