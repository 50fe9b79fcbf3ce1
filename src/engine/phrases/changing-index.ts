import type { Side } from '../corpus/bitext';
import { packRows } from '../corpus/rows';
import { packStrings } from '../corpus/strings';
import { FIRST_WORD } from '../corpus/vocabulary';
import { indexPhrases, type PhraseIndex } from './phrase-index';

export interface LinkedPair {
  readonly sourceIds: Int32Array;
  readonly targetIds: Int32Array;
  readonly links: Int32Array;
}

export interface Tier {
  readonly index: PhraseIndex;
  /** The key of each of its pairs. */
  readonly keys: readonly number[];
}

/** Indexing this many pairs takes a few milliseconds. */
const MOST_RECENT = 48;

/** A set of pairs beside a trained index. The newest are indexed apart, so that one more costs little. */
export class ChangingIndex {
  private readonly settled = new Map<number, LinkedPair>();
  private readonly recent = new Map<number, LinkedPair>();
  private settledTier: Tier | undefined;
  private recentTier: Tier | undefined;

  constructor(private readonly trained: PhraseIndex) {}

  set(key: number, pair: LinkedPair): void {
    this.delete(key);
    this.recent.set(key, pair);
    this.recentTier = undefined;
  }

  delete(key: number): void {
    if (this.settled.delete(key)) this.settledTier = undefined;
    if (this.recent.delete(key)) this.recentTier = undefined;
  }

  tiers(): Tier[] {
    if (this.recent.size > MOST_RECENT) {
      for (const [key, pair] of this.recent) this.settled.set(key, pair);
      this.recent.clear();
      this.settledTier = this.recentTier = undefined;
    }
    this.settledTier ??= this.index(this.settled, [this.trained]);
    this.recentTier ??= this.index(this.recent, this.settledTier ? [this.trained, this.settledTier.index] : [this.trained]);
    return [this.settledTier, this.recentTier].filter((tier) => tier !== undefined);
  }

  private index(pairs: Map<number, LinkedPair>, beneath: readonly PhraseIndex[]): Tier | undefined {
    if (pairs.size === 0) return undefined;
    const all = [...pairs.values()];
    const index = indexPhrases({
      bitext: { source: sideOf(all.map((pair) => pair.sourceIds)), target: sideOf(all.map((pair) => pair.targetIds)) },
      links: packRows(all.map((pair) => pair.links)),
      maxPhraseLength: this.trained.corpus.maxPhraseLength,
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
