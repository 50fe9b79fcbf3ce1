import type { Spelled } from '../agreement/word-forms';
import { hashPair } from '../../core/pair-index';
import { rowAt } from '../../corpus/rows';
import type { Evidence } from './search';

const ANCHOR_LETTERS = 5;
/** Shorter words of letters coincide across languages by chance. */
const SHORTEST_WORD = 4;

/** Evidence that needs no lexicon: names, numbers and cognates that both sides share, the rarer the better. */
export function anchorEvidence(source: readonly Spelled[], target: readonly Spelled[]): Evidence {
  const anchors = [source, target].map((units) => units.map(anchorsOf));
  const [inSource, inTarget] = anchors.map(unitCounts);
  const units = Math.max(source.length, target.length);
  const weights = new Map<number, number>();
  for (const [anchor, count] of inSource) {
    const other = inTarget.get(anchor);
    if (other) weights.set(anchor, (Math.min(count, other) / Math.max(count, other)) * 0.7 * Math.log((units + 1) / count));
  }
  const [sourceAnchors, targetAnchors] = anchors.map((side) =>
    side.map((unit) => unit.filter((anchor) => weights.has(anchor))));

  return (i, sources, j, targets) => {
    let sum = 0;
    for (let s = i; s < i + sources; s++) {
      for (const anchor of sourceAnchors[s]) {
        if (s > i && sourceAnchors[i].includes(anchor)) continue;
        const isShared = targetAnchors[j].includes(anchor) || (targets > 1 && targetAnchors[j + 1].includes(anchor));
        if (isShared) sum += weights.get(anchor) ?? 0;
      }
    }
    return sum;
  };
}

function anchorsOf({ forms, words }: Spelled): number[] {
  const anchors = new Set<number>();
  for (const word of words) {
    const letters = rowAt(forms.letters, word);
    if (letters.length < SHORTEST_WORD && letters.every((code) => code >= 0x61 && code <= 0x7a)) continue;
    anchors.add(letters.subarray(0, ANCHOR_LETTERS).reduce((hash, code) => hashPair(hash, code), 0) >> 2);
  }
  return [...anchors];
}

function unitCounts(units: readonly number[][]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const anchor of units.flat()) counts.set(anchor, (counts.get(anchor) ?? 0) + 1);
  return counts;
}
