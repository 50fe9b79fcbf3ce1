// The phrase table is never listed in full, so browsing it means choosing phrases and then counting their pairs.
import { FIRST_WORD } from '../corpus/vocabulary';
import type { CorpusSide } from './aligned-corpus';
import { TargetTotals } from './frequent-phrases';
import { Occurrences } from './occurrences';
import { type Layer, PhraseCounter } from './phrase-counter';
import { COUNT } from './tally';

export interface FoundPhrase {
  readonly words: readonly number[];
  readonly occurrences: number;
}

/** A phrase of the side that was searched, with one of its partners. */
export interface BrowsedPair {
  readonly phrase: readonly number[];
  readonly partner: Int32Array;
  readonly count: number;
  /** p(partner | phrase), and the log lexical weights in that direction and the other. */
  readonly forward: number;
  readonly forwardLexical: number;
  readonly backwardLexical: number;
}

/** Reads the phrase table by either side. */
export class PhraseBrowser {
  readonly maxPhraseLength: number;
  private readonly counter: PhraseCounter;
  private readonly sides: CorpusSide[];
  private readonly partnerTotals: { totals: TargetTotals; sign: number }[];

  constructor(layers: readonly Layer[], private readonly side: 'source' | 'target') {
    const facing = side === 'source' ? layers : layers.map(mirrored);
    this.counter = new PhraseCounter(facing);
    this.maxPhraseLength = this.counter.maxPhraseLength;
    this.sides = facing.filter(({ sign }) => sign > 0).map(({ index }) => index.corpus.source);
    this.partnerTotals = facing.map(({ index, sign }) => ({ totals: new TargetTotals(index.corpus, index.targets), sign }));
  }

  /** `words` with each of `next` added, where that occurs. */
  extended(words: readonly number[], next: Iterable<number>): FoundPhrase[] {
    const places = this.sides.map((side) => new Occurrences(side));
    return words.length >= this.maxPhraseLength ? [] : [...next].flatMap((word) => {
      const longer = [...words, word];
      const occurrences = places.reduce((sum, found) => sum + (found.find(longer) ? found.count : 0), 0);
      return occurrences > 0 ? [{ words: longer, occurrences }] : [];
    });
  }

  /** The phrases that are one word longer than `words`, and occur more than `least` times. */
  continuations(words: readonly number[], least = 0): FoundPhrase[] {
    const counts = new Map<number, number>();
    for (const side of words.length < this.maxPhraseLength ? this.sides : []) {
      const found = new Occurrences(side);
      if (!found.find(words)) continue;
      const { high } = found;
      for (let low = found.low; low < high; low = found.high) {
        const word = side.tokens[side.suffixes[low] + words.length];
        [found.low, found.high, found.length] = [low, high, words.length];
        found.extend(word);
        if (word >= FIRST_WORD) counts.set(word, (counts.get(word) ?? 0) + found.count);
      }
    }
    const longer: FoundPhrase[] = [];
    counts.forEach((occurrences, word) => occurrences > least && longer.push({ words: [...words, word], occurrences }));
    return longer;
  }

  /** The commonest first. Unless `complete`, a frequent source phrase has only the pairs that the search is offered. */
  pairsOf(phrase: readonly number[], complete = true): BrowsedPair[] {
    const { counter } = this;
    if (!counter.find(phrase)) return [];
    const tally = counter.count(complete || this.side === 'target');
    const pairs: BrowsedPair[] = [];
    for (let entry = 0; entry < tally.size; entry++) {
      const count = tally.get(entry, COUNT);
      if (count <= 0) continue;
      pairs.push({
        phrase,
        partner: counter.targetWords(entry),
        count,
        forward: count / Math.max(tally.total, count),
        forwardLexical: counter.directLexical(entry),
        backwardLexical: counter.inverseLexical(entry),
      });
    }
    return pairs.sort((a, b) => b.count - a.count || b.forwardLexical + b.backwardLexical - a.forwardLexical - a.backwardLexical);
  }

  /** p(phrase | partner). It takes a look-up of its own, so it is worked out only for the pairs that need it. */
  backward({ partner, count }: BrowsedPair): number {
    let total = 0;
    for (const { totals, sign } of this.partnerTotals) total += sign * totals.of(partner, 0, partner.length);
    return count / Math.max(total, count);
  }
}

/** Extraction is symmetric. The mirror has no stored records and its orientations mean nothing, but neither is read. */
function mirrored({ index: { corpus, sources }, sign }: Layer): Layer {
  return { sign, index: { corpus: { ...corpus, source: corpus.target, target: corpus.source }, sources: [], targets: sources } };
}
