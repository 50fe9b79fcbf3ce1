import { type BrowsedPair, type FoundPhrase, PhraseBrowser } from '../../engine/phrases/browse';
import type { Translator } from '../translation/translator';
import type { PhraseRule } from '../work/phrase-rules';
import { foldedWords, matchingWords, otherSide, phraseText, type Side } from './words';

export interface PhraseQuery {
  readonly source: string;
  readonly target: string;
  /** With neither side given, the pairs that could translate a part of this are listed. */
  readonly sentence?: string;
  /** Leaves out the phrases that only begin with the query. */
  readonly whole?: boolean;
  readonly onlyRules?: boolean;
}

export interface PhraseScores {
  count: number;
  direct: number;
  inverse: number;
  directLexical: number;
  inverseLexical: number;
}

export interface PhraseEntry extends PhraseScores, Record<Side, string> {
  sourceForms: string[];
  targetForms: string[];
  rule?: PhraseRule['rule'];
}

export interface PhraseOrder {
  readonly by: keyof PhraseScores | Side;
  readonly descending: boolean;
}

/** Beyond the phrase itself, a search takes in the commonest that begin with it, until either of these is spent. */
const MOST_PHRASES = 300;
const MOST_OCCURRENCES = 12_000;
const MOST_SENTENCE_WORDS = 200;

/** The phrase pairs that match a query, with the user's work applied. It holds until the model next changes. */
export class PhraseSearch {
  /** Whether some phrases that begin with the query were left out. */
  partial = false;
  private readonly side: Side;
  private readonly browser: PhraseBrowser;
  private readonly pairs: BrowsedPair[];
  private sorted: { key: string; pairs: BrowsedPair[] } | undefined;

  constructor(private readonly translator: Translator, private readonly query: PhraseQuery) {
    this.side = query.source.trim() || !query.target.trim() || query.onlyRules ? 'source' : 'target';
    this.browser = new PhraseBrowser(translator.corpus.resources.layers, this.side);
    if (query.onlyRules) this.pairs = this.holding('source', this.holding('target', this.ruledPairs()));
    else if (!query[this.side].trim()) this.pairs = this.sentencePairs();
    else this.pairs = this.holding(otherSide(this.side), this.phrases().flatMap((phrase) => this.browser.pairsOf(phrase)));
  }

  get total(): number {
    return this.pairs.length;
  }

  /** With no order, the phrase itself leads, and commoner phrases and pairs come before rarer ones. */
  page(offset: number, limit: number, order?: PhraseOrder): PhraseEntry[] {
    return (order ? this.inOrder(order) : this.pairs).slice(offset, offset + limit).map((pair) => this.describe(pair));
  }

  private phrases(): (readonly number[])[] {
    const { translator, browser, side, query } = this;
    const spelled = (choices: Set<number>[]): FoundPhrase[] => choices.length === 0 ? [] : choices.reduce<FoundPhrase[]>(
      (phrases, ids) => phrases.flatMap(({ words }) => browser.extended(words, ids)), [{ words: [], occurrences: 0 }]);
    const exact = spelled(matchingWords(translator, side, query[side], false)).sort(commonestFirst);
    const chosen = exact.map(({ words }) => words);
    if (query.whole) return chosen;

    // A space after the last word closes it.
    const completed = /\s$/.test(query[side]) ? [] : spelled(matchingWords(translator, side, query[side], true));
    let frontier = [
      ...completed.filter(({ words }) => !chosen.some((own) => own.join() === words.join())),
      ...chosen.flatMap((words) => browser.continuations(words)),
    ];
    let spare = MOST_OCCURRENCES - exact.reduce((sum, { occurrences }) => sum + occurrences, 0);
    while (frontier.length > 0 && chosen.length < MOST_PHRASES) {
      const room = MOST_PHRASES - chosen.length;
      const [next, ...rest] = frontier.sort(commonestFirst);
      frontier = rest.slice(0, room);
      this.partial ||= next.occurrences > spare || rest.length > room;
      if (next.occurrences > spare) continue;
      chosen.push(next.words);
      spare -= next.occurrences;
      frontier.push(...browser.continuations(next.words, frontier[room - 1]?.occurrences));
    }
    this.partial ||= frontier.length > 0;
    return chosen;
  }

  /** From the left, and longer phrases first. */
  private sentencePairs(): BrowsedPair[] {
    const words = [...this.translator.corpus.source.ids(this.query.sentence ?? '').subarray(0, MOST_SENTENCE_WORDS)];
    const phrases = new Map<string, number[]>();
    for (let start = 0; start < words.length; start++) {
      for (let end = Math.min(words.length, start + this.browser.maxPhraseLength); end > start; end--) {
        phrases.set(words.slice(start, end).join(), words.slice(start, end));
      }
    }
    return [...phrases.values()].flatMap((phrase) => this.browser.pairsOf(phrase, false));
  }

  /** A rule outlives the corpus that had its pair, and must still be there to be taken back. */
  private ruledPairs(): BrowsedPair[] {
    const { corpus, phraseRules } = this.translator;
    return phraseRules.all.map(({ source, target }) => {
      const phrase = source.map((form) => corpus.source.vocabulary.add(form));
      const partner = Int32Array.from(target, (form) => corpus.target.vocabulary.add(form));
      const isIt = (pair: BrowsedPair): boolean => pair.partner.join() === partner.join();
      return this.browser.pairsOf(phrase, false).find(isIt) ?? this.browser.pairsOf(phrase).find(isIt) ??
        { phrase, partner, count: 0, forward: 0, forwardLexical: -Infinity, backwardLexical: -Infinity };
    });
  }

  /** The pairs that have the query's words for `side` anywhere in that side. */
  private holding(side: Side, pairs: BrowsedPair[]): BrowsedPair[] {
    const { whole, [side]: text } = this.query;
    const wanted = matchingWords(this.translator, side, text, !whole && !/\s$/.test(text));
    return wanted.length === 0 ? pairs : pairs.filter((pair) => {
      const words = this.words(pair, side);
      if (whole && words.length !== wanted.length) return false;
      return words.some((_, start) => wanted.every((ids, at) => ids.has(words[start + at])));
    });
  }

  private inOrder({ by, descending }: PhraseOrder): BrowsedPair[] {
    const key = `${by} ${descending}`;
    if (this.sorted?.key !== key) {
      const valueOf = by === 'source' || by === 'target' ? this.spelling(by) : (pair: BrowsedPair) => this.score(pair, by);
      const values = this.pairs.map<string | number>(valueOf);
      const sign = descending ? -1 : 1;
      const ranks = values.map((_, at) => at).sort((a, b) => (values[a] < values[b] ? -sign : values[a] > values[b] ? sign : 0));
      this.sorted = { key, pairs: ranks.map((at) => this.pairs[at]) };
    }
    return this.sorted.pairs;
  }

  /** Accents are left out, so that Ä sorts with A. A collator would take longer than the search. */
  private spelling(side: Side): (pair: BrowsedPair) => string {
    const folded = foldedWords(this.translator, side);
    const plain: string[] = [];
    return (pair) => {
      let text = '';
      for (const id of this.words(pair, side)) text += plain[id] ??= `${folded[id].normalize('NFD').replace(/[\u0300-\u036f]/g, '')} `;
      return text;
    };
  }

  private words(pair: BrowsedPair, side: Side): readonly number[] | Int32Array {
    return side === this.side ? pair.phrase : pair.partner;
  }

  private score(pair: BrowsedPair, name: keyof PhraseScores): number {
    if (name === 'count' || pair.count === 0) return pair.count;
    const isForward = name.startsWith('direct') === (this.side === 'source');
    if (name.endsWith('Lexical')) return Math.exp(isForward ? pair.forwardLexical : pair.backwardLexical);
    return isForward ? pair.forward : this.browser.backward(pair);
  }

  private describe(pair: BrowsedPair): PhraseEntry {
    const { corpus, phraseRules } = this.translator;
    const [sourceForms, targetForms] = (['source', 'target'] as const)
      .map((side) => Array.from(this.words(pair, side), (id) => corpus[side].vocabulary.word(id)));
    return {
      source: phraseText(sourceForms, corpus.source),
      target: phraseText(targetForms, corpus.target),
      sourceForms,
      targetForms,
      count: pair.count,
      direct: this.score(pair, 'direct'),
      inverse: this.score(pair, 'inverse'),
      directLexical: this.score(pair, 'directLexical'),
      inverseLexical: this.score(pair, 'inverseLexical'),
      rule: phraseRules.ruleOf(sourceForms, targetForms),
    };
  }
}

const commonestFirst = (a: FoundPhrase, b: FoundPhrase): number => b.occurrences - a.occurrences;
