import { link } from '../../engine/corpus/links';
import { linkCount } from '../../engine/phrases/link-counts';
import { findCorrections, type Revision, shareKept } from '../../engine/terms/corrections';
import type { Term } from '../../engine/terms/term';
import { TermIndex } from '../../engine/terms/term-index';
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
}

export interface RevisedPair {
  readonly source: string;
  readonly target: string;
  readonly terms?: readonly CorrectedTerm[];
}

/** Comparing takes time in proportion to the square of the length. */
const LONGEST_COMPARED = 300;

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
  const kept = shareKept(revision);
  const { linkCounts } = corpus.resources.core.phrases.corpus;
  return found.filter((c) => {
    const novel = linkCount(linkCounts, ids.source[c.source.start], ids.target[c.target.start]) === 0;
    const others = to.tokens.length * (1 - kept) - (c.target.end - c.target.start);
    return others <= 3 || novel;
  }).map((found) => ({ source: phrase(from, found.source), target: phrase(to, found.target), replaced: phrase(drafted, found.replaced) }));
}

/** The corrections in force: each holds until a later pair has its source without its target. */
export class CorrectedTerms {
  readonly index: TermIndex<Term & CorrectedTerm>;

  constructor(private readonly corpus: LiveCorpus) {
    this.index = new TermIndex(corpus.source.codec, corpus.target.codec);
  }

  /** Give pairs in the order in which they were confirmed. */
  add({ source, target, terms = [] }: RevisedPair): void {
    const { codec } = this.corpus.target;
    const hits = this.index.isEmpty ? [] : this.index.find(wordingOf(source, this.corpus.source.codec)).filter((hit) => hit.exact);
    const words = hits.length > 0 ? wordingOf(target, codec).folded : [];
    for (const entry of hits.flatMap((hit) => hit.entries)) {
      const superseded = terms.some((term) => term.source.toLowerCase() === entry.term.source.toLowerCase());
      if (superseded || !usesTerm(words, entry.target.folded, codec.language.code)) this.index.delete(entry);
    }
    for (const term of terms) this.index.add({ ...term, kind: 'required' });
  }
}
