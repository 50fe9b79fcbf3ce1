import { groupBy } from '../core/group-by';
import { eachPhrase } from '../phrases/occurrences';
import { type Layer, PhraseCounter } from '../phrases/phrase-counter';
import { COUNT } from '../phrases/tally';
import { indexOfWords } from '../search/constraints';

export interface TermCandidate {
  readonly source: Int32Array;
  readonly target: Int32Array;
  readonly count: number;
  /** Of the source phrase's occurrences. */
  readonly share: number;
}

const LONGEST = 3;
const FEWEST_USES = 2;
const LEAST_SHARE = 0.5;
/** Of each length, only the commonest phrases are looked up. */
const MOST_TRIED = 1500;

type WordTest = (word: number) => boolean;

/**
 * Phrases of words that name something, each with its usual translation, best first. A term is common, is steadily
 * translated and is long; one that becomes a single word is surely a unit, and not words that happen to meet.
 * `looksLikeTerm` judges a candidate's spelling, from 0 to 1.
 */
export function termCandidates(
  layers: readonly Layer[],
  names: { source: WordTest; target: WordTest },
  looksLikeTerm: (candidate: TermCandidate) => number,
): TermCandidate[] {
  const counter = new PhraseCounter(layers);
  const candidates: TermCandidate[] = [];
  for (let length = 1; length <= Math.min(LONGEST, counter.maxPhraseLength); length++) {
    for (const { source, uses } of commonPhrases(layers, length, names.source)) {
      counter.find(source);
      const tally = counter.count();
      let [best, count] = [-1, 0];
      for (let entry = 0; entry < tally.size; entry++) {
        const words = counter.targetWords(entry);
        if (tally.get(entry, COUNT) > count && names.target(words[0]) && names.target(words[words.length - 1])) [best, count] = [entry, tally.get(entry, COUNT)];
      }
      const share = Math.min(1, count / uses);
      if (count >= FEWEST_USES && share >= LEAST_SHARE) candidates.push({ source, target: counter.targetWords(best), count, share });
    }
  }
  const merit = ({ source, target, count, share }: TermCandidate): number =>
    Math.log(count) * share * (source.length > 1 && target.length === 1 ? 1.6 : 1);
  const terms = withoutFragments(candidates).filter(({ source }) => source.every(names.source));
  const merits = new Map(terms.map((candidate) => [candidate, merit(candidate) * looksLikeTerm(candidate)]));
  return [...merits].sort((a, b) => b[1] - a[1]).map(([candidate]) => candidate);
}

/** Leaves out a phrase that has its translation only as part of a longer one: "memory" is not "Speicherkarte". */
function withoutFragments(candidates: readonly TermCandidate[]): TermCandidate[] {
  const byTarget = groupBy(candidates, ({ target }) => target.join());
  return candidates.filter(({ source, target, count }) => !byTarget.get(target.join())?.some((whole) =>
    whole.source.length > source.length && indexOfWords(whole.source, source) >= 0 && count - whole.count < FEWEST_USES));
}

/** A word that seems to name nothing is let in where it has most of its uses, since the aligner may have left it out of a compound. */
function commonPhrases(layers: readonly Layer[], length: number, names: WordTest): { source: Int32Array; uses: number }[] {
  const phrases = new Map<string, { source: Int32Array; uses: number }>();
  const usesOf = (word: number): number => layers.reduce((sum, { index, sign }) => sum + sign * (index.corpus.linkCounts.sourceTotals[word] ?? 0), 0);
  layers.forEach(({ index: { corpus: { source: side } }, sign }, layer) => {
    eachPhrase(side, length, layer === 0 ? FEWEST_USES : 1, (low, high) => {
      const source = side.tokens.subarray(side.suffixes[low], side.suffixes[low] + length);
      if (!source.some(names) || !source.every((word) => names(word) || 2 * (high - low) > usesOf(word))) return;
      phrases.set(source.join(), { source, uses: (phrases.get(source.join())?.uses ?? 0) + sign * (high - low) });
    });
  });
  return [...phrases.values()].sort((a, b) => b.uses - a.uses).slice(0, MOST_TRIED);
}
