import type { LinkCounts } from './agreement/counts';
import type { Spelled } from './agreement/word-forms';
import { rowAt } from '../corpus/rows';
import { diagonal } from './beads/band';
import { lengthEvidence, letterCount, total } from './beads/length-evidence';
import { findBeads } from './beads/search';
import { wordEvidence } from './beads/word-evidence';
import { MAX_LENGTH } from './grid';
import type { Cut } from './pieces';

const SENTENCE_END = /^[\p{Sentence_Terminal}]+$/u;
const CLAUSE_END = /^[\p{Terminal_Punctuation}—]+$/u;
/** A longer run without punctuation may be cut every STRETCH words. */
const LONGEST_CLAUSE = 40;
const STRETCH = 8;
/** What a cut costs on each side, besides the doubt about the beads around it. */
const CUT_COSTS = { sentence: 0.05, clause: 0.5, none: 1 };

/**
 * Splits a long pair into pieces of at most MAX_LENGTH words a side. It aligns the clauses of the two sides, whose
 * punctuation need not match, and then cuts between the beads of which it is surest.
 */
export function splitAtPunctuation(source: Spelled, target: Spelled, counts: LinkCounts): Cut[] {
  const [sourceBounds, targetBounds] = [clauseBounds(source), clauseBounds(target)];
  const [sourceUnits, targetUnits] = [unitsOf(source, sourceBounds), unitsOf(target, targetBounds)];
  const [sourceLengths, targetLengths] = [sourceUnits.map(letterCount), targetUnits.map(letterCount)];
  const byLength = lengthEvidence(sourceLengths, targetLengths, total(targetLengths) / total(sourceLengths));
  const byWords = wordEvidence(counts, sourceUnits, targetUnits);
  const guide = diagonal(sourceUnits.length, targetUnits.length);
  const beads = findBeads(guide, 4, (...bead) => byLength(...bead) + byWords(...bead));

  return cheapestCuts(beads.map((bead, k) => {
    const cut = { source: sourceBounds[bead.source.end], target: targetBounds[bead.target.end] };
    const doubt = 2 - bead.confidence - (beads[k + 1] ?? bead).confidence;
    return { cut, cost: doubt + CUT_COSTS[breakBefore(source, cut.source)] + CUT_COSTS[breakBefore(target, cut.target)] };
  }));
}

function breakBefore({ forms, words }: Spelled, position: number): keyof typeof CUT_COSTS {
  if (position === 0 || position === words.length) return 'sentence';
  const previous = String.fromCharCode(...rowAt(forms.letters, words[position - 1]));
  return SENTENCE_END.test(previous) ? 'sentence' : CLAUSE_END.test(previous) ? 'clause' : 'none';
}

/** 0, then the position after each unit. */
function clauseBounds(text: Spelled): number[] {
  const bounds = [0];
  for (let end = 1, start = 0; end <= text.words.length; end++) {
    if (end < text.words.length && breakBefore(text, end) === 'none') continue;
    const parts = end - start > LONGEST_CLAUSE ? Math.round((end - start) / STRETCH) : 1;
    for (let part = 1; part <= parts; part++) bounds.push(start + Math.round((part * (end - start)) / parts));
    start = end;
  }
  return bounds;
}

function unitsOf({ forms, words }: Spelled, bounds: readonly number[]): Spelled[] {
  return bounds.slice(1).map((end, k) => ({ forms, words: words.subarray(bounds[k], end) }));
}

/** The cheapest of the candidates that leave no piece too long. The last, which ends the pair, is always one. */
function cheapestCuts(candidates: readonly { cut: Cut; cost: number }[]): Cut[] {
  const steps = [{ cut: { source: 0, target: 0 }, cost: 0, from: -1 }];
  for (const { cut, cost } of candidates) {
    const fits = (k: number): boolean =>
      Math.max(cut.source - steps[k].cut.source, cut.target - steps[k].cut.target) <= MAX_LENGTH;
    let from = steps.length - 1;
    for (let k = from - 1; k >= 0 && fits(k); k--) if (steps[k].cost < steps[from].cost) from = k;
    steps.push({ cut, cost: steps[from].cost + cost, from });
  }
  const cuts: Cut[] = [];
  for (let k = steps.length - 1; k > 0; k = steps[k].from) cuts.push(steps[k].cut);
  return cuts.reverse();
}
