import { linkSource, linkTarget } from '../../engine/corpus/links';
import type { LinkedPair } from '../../engine/phrases/aligned-corpus';
import { indexOfWords } from '../../engine/search/constraints';
import type { Span } from '../../engine/text/token';
import type { CorpusPair, LiveCorpus } from '../model/live-corpus';
import type { Translator } from '../translation/translator';
import { matchingWords, otherSide, type Side, spansOfWords } from './words';

/** Words of one side of a corpus pair. */
export interface Hit {
  readonly id: number;
  readonly side: Side;
  readonly position: number;
  readonly length: number;
  /** Where the target phrase stands, for a hit of a phrase pair. */
  readonly partner?: Span;
}

export interface Example {
  readonly pair: CorpusPair;
  readonly marks: Record<Side, Span[]>;
}

/** Each word may be spelled in several cases, and a long text in very many. */
const MOST_SPELLINGS = 64;

/** Every place where a text stands, in any case. With no side, the target is tried if the source does not have it. */
export function textHits(translator: Translator, text: string, side?: Side): Hit[] {
  const { corpus } = translator;
  for (const searched of side ? [side] : (['source', 'target'] as const)) {
    const occurs = (words: number[]): boolean => !corpus.occurrences(searched, Int32Array.from(words)).next().done;
    const spellings = matchingWords(translator, searched, text, false).reduce<number[][]>(
      (known, ids) => known.flatMap((words) => [...ids].map((id) => [...words, id])).filter(occurs).slice(0, MOST_SPELLINGS), [[]]);
    const hits = spellings.flatMap((words) =>
      Array.from(corpus.occurrences(searched, Int32Array.from(words)), ({ id, position }) => ({ id, position, side: searched, length: words.length })));
    if (hits.length > 0) return hits;
  }
  return [];
}

/** The places that a phrase pair was extracted from. The phrases are token forms. */
export function* pairHits(corpus: LiveCorpus, source: readonly string[], target: readonly string[]): Generator<Hit> {
  const sourceIds = Int32Array.from(source, (form) => corpus.source.vocabulary.id(form));
  const targetIds = Int32Array.from(target, (form) => corpus.target.vocabulary.id(form));
  for (const { id, position } of corpus.occurrences('source', sourceIds)) {
    const pair = corpus.linked(id);
    for (let at = indexOfWords(pair.targetIds, targetIds); at >= 0; at = indexOfWords(pair.targetIds, targetIds, at + 1)) {
      const partner = { start: at, end: at + target.length };
      if (agrees(pair, { start: position, end: position + source.length }, partner)) yield { id, side: 'source', position, length: source.length, partner };
    }
  }
}

/** Confirmed pairs first, the newest leading, and then the corpus in its order. */
export function inReadingOrder(corpus: LiveCorpus, hits: Iterable<Hit>): Hit[] {
  const rank = ({ id }: Hit): number => (id < corpus.trainedCount ? id : -id);
  return [...hits].sort((a, b) => rank(a) - rank(b) || a.position - b.position);
}

/** A hit's pair, with the words found and those aligned to them. */
export function exampleOf(corpus: LiveCorpus, { id, side, position, length, partner }: Hit): Example {
  const pair = corpus.pair(id) as CorpusPair;
  const [own, other] = side === 'source' ? [linkSource, linkTarget] : [linkTarget, linkSource];
  const run = (start: number, end: number): number[] => Array.from({ length: end - start }, (_, at) => start + at);
  const linked = pair.links.filter((packed) => own(packed) >= position && own(packed) < position + length).map(other);
  const words = { [side]: run(position, position + length), [otherSide(side)]: partner ? run(partner.start, partner.end) : [...new Set(linked.sort())] };
  const marksOf = (marked: Side): Span[] => spansOfWords(corpus[marked].codec.tokens(pair[marked]), words[marked]);
  return { pair, marks: { source: marksOf('source'), target: marksOf('target') } };
}

/** Whether a link joins the two spans, and none leaves them. */
function agrees({ links }: LinkedPair, source: Span, target: Span): boolean {
  let joined = false;
  for (const packed of links) {
    const inSource = linkSource(packed) >= source.start && linkSource(packed) < source.end;
    if (inSource !== (linkTarget(packed) >= target.start && linkTarget(packed) < target.end)) return false;
    joined ||= inSource;
  }
  return joined;
}
