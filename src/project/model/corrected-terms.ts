import { link } from '../../engine/corpus/links';
import { findCorrections, otherChanges, type Revision } from '../../engine/terms/corrections';
import type { Term } from '../../engine/terms/term';
import { type Entry, TermIndex } from '../../engine/terms/term-index';
import { usesTerm, type Wording, wordingOf } from '../../engine/terms/wording';
import type { Span } from '../../engine/text/token';
import type { Translation } from '../translation/translation';
import type { LiveCorpus } from './live-corpus';
import { isMinorWord } from './minor-words';

/** A term that the translator put in the place of the model's. */
export interface CorrectedTerm {
  readonly source: string;
  readonly target: string;
  readonly replaced: string;
  /** Made in a light edit, so surely meant. In a free rewrite it may be mere variety, and is only put on trial. */
  readonly lasting?: boolean;
}

export interface RevisedPair {
  readonly source: string;
  readonly target: string;
  readonly terms?: readonly CorrectedTerm[];
}

/** Comparing takes time in proportion to the square of the length. */
const LONGEST_COMPARED = 300;
/** In a light edit, the most words that are new apart from the terms. */
const MOST_OTHER_CHANGES = 1;
/** A correction on trial ends when this many pairs in a row have not used it. */
const TRIAL_PAIRS = 3;

/** The terms that `target` corrects in the model's own translation, `draft`. */
export function correctedTerms(corpus: LiveCorpus, source: string, target: string, draft: Translation): CorrectedTerm[] {
  const [from, to] = [wordingOf(source, corpus.source.codec), wordingOf(target, corpus.target.codec)];
  if (draft.text === target || Math.max(from.tokens.length, to.tokens.length) > LONGEST_COMPARED) return [];
  const drafted = wordingOf(draft.text, corpus.target.codec);
  const ids = { source: corpus.source.learnIds(source), target: corpus.target.learnIds(target) };
  const positionOf = ({ tokens }: Wording, { start }: Span): number => tokens.findIndex((token) => token.end > start);
  // A word with no translation so far needs no help against one.
  const translated = draft.words.filter((pair) => !draft.unknown.some(({ start }) => start === pair.target.start));
  const revision: Revision = {
    source: from,
    draft: {
      wording: drafted,
      links: Int32Array.from(translated, (pair) => link(positionOf(from, pair.source), positionOf(drafted, pair.target))).filter((packed) => packed >= 0),
    },
    confirmed: { wording: to, links: corpus.aligner.align(ids.source, ids.target).links },
    code: corpus.target.codec.language.code,
    isMinor: (side, position) => isMinorWord(corpus, side, ids[side][position]),
  };
  const phrase = ({ tokens }: Wording, { start, end }: Span): string =>
    tokens.slice(start, end).map((token, at) => (at > 0 && tokens[start + at - 1].end < token.start ? ' ' : '') + token.form).join('');
  const found = findCorrections(revision);
  const lasting = otherChanges(revision, found) <= MOST_OTHER_CHANGES;
  return found.map((term) => ({ source: phrase(from, term.source), target: phrase(to, term.target), replaced: phrase(drafted, term.replaced), lasting }));
}

/** The corrections in force. Each ends when a later pair has its source without its target. */
export class CorrectedTerms {
  readonly index: TermIndex<Term & CorrectedTerm>;
  /** For each of the latest pairs, the corrections that it made or followed and that are on trial. */
  private readonly trials: Entry<Term & CorrectedTerm>[][] = [];

  constructor(private readonly corpus: LiveCorpus) {
    this.index = new TermIndex(corpus.source.codec, corpus.target.codec);
  }

  /** Give pairs in the order in which they were confirmed. */
  add({ source, target, terms = [] }: RevisedPair): void {
    const { index, trials, corpus: { target: { codec } } } = this;
    const hits = index.isEmpty ? [] : index.find(wordingOf(source, this.corpus.source.codec)).filter((hit) => hit.exact);
    const words = hits.length > 0 ? wordingOf(target, codec).folded : [];
    const followed: Entry<Term & CorrectedTerm>[] = [];
    for (const entry of hits.flatMap((hit) => hit.entries)) {
      const superseded = terms.some((term) => term.source.toLowerCase() === entry.term.source.toLowerCase());
      if (superseded || !usesTerm(words, entry.target.folded, codec.language.code)) index.delete(entry);
      else followed.push(entry);
    }
    trials.push([...followed, ...terms.flatMap((term) => index.add({ ...term, kind: 'required' }) ?? [])].filter(({ term }) => !term.lasting));
    if (trials.length <= TRIAL_PAIRS) return;
    for (const entry of trials.shift() ?? []) if (!trials.some((later) => later.includes(entry))) index.delete(entry);
  }
}
