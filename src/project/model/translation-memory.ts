import { editsBetween } from '../../engine/memory/edits';
import { placeholdersOf } from '../../engine/text/codec';
import { wordingOf } from '../../engine/terms/wording';
import { type Span, spanOver } from '../translation/translation';
import type { CorpusPair, LiveCorpus } from './live-corpus';

export interface MemoryMatch {
  readonly source: string;
  readonly target: string;
  /** By edit distance in tokens, rounded down. Only the very same text has 100. */
  readonly percent: number;
  readonly file: string;
  readonly line: number;
  /** True for a confirmed pair, and false for one of the corpora. */
  readonly confirmed: boolean;
  /** Offsets in the text looked up and in `source`. Either span may be empty. */
  readonly differences: readonly { readonly query: Span; readonly match: Span }[];
}

export interface MatchOptions {
  /** 5 by default. */
  readonly count?: number;
  /** The lowest percentage; 50 by default. */
  readonly minimum?: number;
}

/** The trained and the confirmed pairs, as a translation memory. */
export class TranslationMemory {
  constructor(private readonly corpus: LiveCorpus) {}

  /** Best first. Of equal matches the newest confirmed one leads. */
  matches(source: string, { count = 5, minimum = 50 }: MatchOptions = {}): MemoryMatch[] {
    const words = this.corpus.source.ids(source);
    const exact = this.exactMatches(source).map((pair) => ({ pair, similarity: 1 }));
    // A corpus may repeat a pair many times, and each is listed once.
    for (let wanted = 2 * count; count > 0; wanted *= 4) {
      const found = this.corpus.nearest(words, wanted, Math.max(minimum, 1) / 100);
      const distinct = new Map<string, { pair: CorpusPair; similarity: number }>();
      for (const match of [...exact, ...found]) {
        const key = JSON.stringify([match.pair.source, match.pair.target]);
        if (!distinct.has(key)) distinct.set(key, match);
      }
      if (distinct.size < count && found.length === wanted) continue;
      return [...distinct.values()].slice(0, count)
        .map(({ pair, similarity }) => this.describe(source, pair, similarity))
        .filter(({ percent }) => percent >= minimum);
    }
    return [];
  }

  /** The pair whose target stands for this very text: the newest confirmed, or else the commonest in the corpora. */
  exact(source: string): CorpusPair | undefined {
    // A corpus has its faulty pairs, and a placeholder that is lost can crash a program.
    const sound = (pair: CorpusPair): boolean => placeholdersOf(pair.source).join() === placeholdersOf(pair.target).join();
    return this.exactMatches(source).find((pair) => this.corpus.isLearned(pair.id) || sound(pair));
  }

  /** One pair for each translation, in order of precedence. */
  private exactMatches(source: string): CorpusPair[] {
    const uses = new Map<string, { pair: CorpusPair; count: number }>();
    for (const pair of this.corpus.find(source)) {
      const use = uses.get(pair.target) ?? { pair, count: 0 };
      use.count += this.corpus.isLearned(pair.id) ? Number.MAX_SAFE_INTEGER : 1;
      use.count = Math.min(use.count, Number.MAX_SAFE_INTEGER);
      uses.set(pair.target, use);
    }
    return [...uses.values()].sort((a, b) => b.count - a.count).map(({ pair }) => pair);
  }

  private describe(query: string, { id, source, target, file, line }: CorpusPair, similarity: number): MemoryMatch {
    const [ours, theirs] = [query, source].map((text) => wordingOf(text, this.corpus.source.codec));
    const differences = query.normalize() === source ? [] : editsBetween(ours.spellings, theirs.spellings).map(({ first, second }) => ({
      query: spanOver(ours.tokens, first.start, first.end),
      match: spanOver(theirs.tokens, second.start, second.end),
    }));
    const percent = query.normalize() === source ? 100 : inexactPercent(similarity);
    return { source, target, percent, file, line, confirmed: this.corpus.isLearned(id), differences };
  }
}

/** Texts with the same tokens may still differ, in case, numbers, placeholders or tags. */
export function inexactPercent(similarity: number): number {
  return Math.min(99, Math.floor(100 * similarity + 1e-9));
}
