import type { Side } from '../corpus/bitext';
import { packRows } from '../corpus/rows';
import { packStrings } from '../corpus/strings';
import { FIRST_WORD } from '../corpus/vocabulary';
import type { LinkedPair } from './aligned-corpus';
import { indexPhrases, type PhraseIndex } from './phrase-index';

export interface Tier {
  readonly index: PhraseIndex;
  /** The key of each of its pairs. */
  readonly keys: readonly number[];
}

/** The most pairs in each level, oldest level first. Indexing a full last level takes a few milliseconds. */
const CAPACITIES = [Infinity, 768, 32];

/** A set of pairs beside a trained index. The newer ones are indexed apart, so that one more seldom costs much. */
export class ChangingIndex {
  private readonly levels = CAPACITIES.map((): { pairs: Map<number, LinkedPair>; tier?: Tier } => ({ pairs: new Map() }));

  constructor(private readonly trained: PhraseIndex) {}

  set(key: number, pair: LinkedPair): void {
    this.delete(key);
    const newest = this.levels[this.levels.length - 1];
    newest.pairs.set(key, pair);
    newest.tier = undefined;
  }

  delete(key: number): void {
    for (const level of this.levels) if (level.pairs.delete(key)) level.tier = undefined;
  }

  /** Oldest first. */
  get pairs(): LinkedPair[] {
    return this.levels.flatMap(({ pairs }) => [...pairs.values()]);
  }

  tiers(): Tier[] {
    for (let at = this.levels.length - 1; this.levels[at].pairs.size > CAPACITIES[at]; at--) {
      const [older, full] = this.levels.slice(at - 1);
      for (const [key, pair] of full.pairs) older.pairs.set(key, pair);
      full.pairs.clear();
      older.tier = full.tier = undefined;
    }
    const tiers: Tier[] = [];
    for (const level of this.levels) {
      level.tier ??= this.index(level.pairs, [this.trained, ...tiers.map(({ index }) => index)]);
      if (level.tier) tiers.push(level.tier);
    }
    return tiers;
  }

  private index(pairs: Map<number, LinkedPair>, beneath: readonly PhraseIndex[]): Tier | undefined {
    if (pairs.size === 0) return undefined;
    const all = [...pairs.values()];
    const index = indexPhrases({
      bitext: { source: sideOf(all.map((pair) => pair.sourceIds)), target: sideOf(all.map((pair) => pair.targetIds)) },
      links: packRows(all.map((pair) => pair.links)),
      maxPhraseLength: this.trained.corpus.maxPhraseLength,
      hierarchical: this.trained.corpus.hierarchical,
      background: beneath.map(({ corpus }) => corpus.linkCounts),
    });
    return { index, keys: [...pairs.keys()] };
  }
}

/** Indexing needs no spellings. */
const NO_WORDS = packStrings([]);

function sideOf(rows: Int32Array[]): Side {
  const sentences = packRows(rows);
  return { sentences, words: NO_WORDS, vocabularySize: sentences.items.reduce((size, id) => Math.max(size, id + 1), FIRST_WORD) };
}
