// Ney's lexicon for speech input: p(f_j | f_j-1, e) for a source word, the one before it, and the target word that
// it is linked to. Witten-Bell smoothing leads down to p(f_j | e), and then to p(f_j).
import { IntList } from '../core/memory';
import { PairIndex } from '../core/pair-index';
import { type AlignedCorpus, BOUNDARY, NO_LOW } from '../phrases/aligned-corpus';
import { EMPTY_WORD } from '../phrases/link-counts';

export class BigramLexicon {
  private readonly unigrams = new WittenBell();
  private readonly translations = new WittenBell();
  private readonly bigrams = new WittenBell();
  private readonly uniform: number;

  /** One pass over the corpus, so that a model need store nothing for speech. */
  constructor({ source, target, linkCounts }: AlignedCorpus) {
    this.uniform = 1 / linkCounts.sourceTotals.length;
    for (let at = 1; at < source.tokens.length; at++) {
      const word = source.tokens[at];
      if (word === BOUNDARY) continue;
      const linked = source.reach[2 * at] === NO_LOW ? EMPTY_WORD : target.tokens[source.reach[2 * at]];
      this.unigrams.add(0, 0, word);
      this.translations.add(0, linked, word);
      this.bigrams.add(source.tokens[at - 1], linked, word);
    }
  }

  /** p(f_j | e). An unlinked word's `target` is EMPTY_WORD. */
  plain(word: number, target: number): number {
    return this.translations.probability(0, target, word, this.unigrams.probability(0, 0, word, this.uniform));
  }

  /** log p(f_j | f_j-1, e) - log p(f_j | e). Before the first word stands BOUNDARY. */
  gain(word: number, previous: number, target: number): number {
    const plain = this.plain(word, target);
    return Math.log(this.bigrams.probability(previous, target, word, plain) / plain);
  }
}

/** Counts words after contexts of two numbers. */
class WittenBell {
  private readonly contexts = new PairIndex();
  private readonly totals = new IntList();
  private readonly kinds = new IntList();
  private readonly events = new PairIndex();
  private readonly counts = new IntList();

  add(first: number, second: number, word: number): void {
    const context = this.contexts.add(first, second);
    const event = this.events.add(context, word);
    if (context === this.totals.length) for (const list of [this.totals, this.kinds]) list.push(0);
    if (event === this.counts.length) this.counts.push(0);
    if (this.counts.items[event]++ === 0) this.kinds.items[context]++;
    this.totals.items[context]++;
  }

  probability(first: number, second: number, word: number, lower: number): number {
    const context = this.contexts.find(first, second);
    if (context < 0) return lower;
    const event = this.events.find(context, word);
    const kinds = this.kinds.items[context];
    return ((event < 0 ? 0 : this.counts.items[event]) + kinds * lower) / (this.totals.items[context] + kinds);
  }
}
