import { shared } from '../core/memory';
import type { Bitext, Side } from '../corpus/bitext';
import { link, linkSource, linkTarget } from '../corpus/links';
import { rowAt, rowCount, type Rows } from '../corpus/rows';
import { sortSuffixes } from '../corpus/suffixes';
import { SENTENCE_END } from '../corpus/vocabulary';
import { countLinks, EMPTY_WORD, linkCount, type LinkCounts } from './link-counts';

/** The corpus laid out so that the phrase pairs at any position can be read off without finding its sentence. */
export interface AlignedCorpus {
  readonly source: CorpusSide;
  readonly target: CorpusSide;
  readonly links: Rows;
  readonly linkCounts: LinkCounts;
  readonly maxPhraseLength: number;
  /**
   * Orientations pass over source words that are already translated, so that a phrase is judged against the whole
   * block before it: the coverage form (Cherry, Moore and Quirk 2012) of hierarchical reordering.
   */
  readonly hierarchical?: boolean;
}

export interface CorpusSide {
  /** All sentences, with a BOUNDARY before each and after the last. Matching boundaries are linked to each other. */
  readonly tokens: Int32Array;
  /** The position of each sentence's first token, and one more entry. */
  readonly starts: Int32Array;
  /** Positions, sorted by the phrases of up to `maxPhraseLength` tokens that start at them. */
  readonly suffixes: Int32Array;
  /** By word id: the rank of the first suffix that starts with it; and one more entry. */
  readonly wordRanks: Int32Array;
  /** Two fields a position: the lowest and highest position linked to it on the other side. Unlinked: NO_LOW, NO_HIGH. */
  readonly reach: Int32Array;
  /**
   * The log of the token's mean probability given the words linked to it. A phrase pair holds all the links of
   * its words, so its lexical weight (Koehn, Och and Marcu 2003, section 4.4) is the sum of these.
   */
  readonly lexical: Float32Array;
}

export interface LinkedPair {
  readonly sourceIds: Int32Array;
  readonly targetIds: Int32Array;
  readonly links: Int32Array;
}

export const BOUNDARY = SENTENCE_END;
export const NO_LOW = 0x3fffffff;
export const NO_HIGH = -1;

/** `background` adds the link counts of the corpora that this one extends, for its lexical weights. */
export function alignCorpus(
  bitext: Bitext,
  links: Rows,
  maxPhraseLength: number,
  background: readonly LinkCounts[] = [],
): AlignedCorpus {
  const corpus: AlignedCorpus = {
    source: layOut(bitext.source, maxPhraseLength),
    target: layOut(bitext.target, maxPhraseLength),
    links,
    linkCounts: countLinks(bitext, links),
    maxPhraseLength,
  };
  attachLinks(corpus, [corpus.linkCounts, ...background]);
  return corpus;
}

export function pairCount(corpus: AlignedCorpus): number {
  return rowCount(corpus.links);
}

export function sentenceAt({ tokens, starts }: CorpusSide, pair: number): Int32Array {
  return tokens.subarray(starts[pair], starts[pair + 1] - 1);
}

export function linkedPairAt({ source, target, links }: AlignedCorpus, pair: number): LinkedPair {
  return { sourceIds: sentenceAt(source, pair), targetIds: sentenceAt(target, pair), links: rowAt(links, pair) };
}

/** By target position: the first source position linked to it, or -1. */
export function anchorsOf({ targetIds, links }: LinkedPair): Int32Array {
  const anchors = new Int32Array(targetIds.length).fill(-1);
  for (const packed of links) {
    const at = linkTarget(packed);
    if (anchors[at] < 0 || linkSource(packed) < anchors[at]) anchors[at] = linkSource(packed);
  }
  return anchors;
}

/** The sentence pair that holds a position. */
export function pairAt({ starts }: CorpusSide, position: number): number {
  let low = 0;
  let high = starts.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (starts[middle] <= position) low = middle;
    else high = middle;
  }
  return low;
}

export function isLinked({ source, target, links }: AlignedCorpus, sourceAt: number, targetAt: number): boolean {
  const low = target.reach[2 * targetAt];
  const high = target.reach[2 * targetAt + 1];
  if (sourceAt <= low || sourceAt >= high) return sourceAt === low || sourceAt === high;
  const pair = pairAt(source, sourceAt);
  return rowAt(links, pair).includes(link(sourceAt - source.starts[pair], targetAt - target.starts[pair]));
}

function layOut({ sentences, vocabularySize }: Side, depth: number): CorpusSide {
  const count = rowCount(sentences);
  const tokens = shared(Int32Array, sentences.items.length + count + 1).fill(BOUNDARY);
  const starts = shared(Int32Array, count + 1);
  for (let pair = 0; pair <= count; pair++) starts[pair] = sentences.starts[pair] + pair + 1;
  for (let pair = 0; pair < count; pair++) tokens.set(rowAt(sentences, pair), starts[pair]);
  const reach = shared(Int32Array, 2 * tokens.length).fill(NO_HIGH);
  for (let position = 0; position < tokens.length; position++) reach[2 * position] = NO_LOW;
  const suffixes = sortSuffixes(tokens, vocabularySize, depth);
  const wordRanks = shared(Int32Array, vocabularySize + 1);
  for (const position of suffixes) wordRanks[tokens[position] + 1]++;
  for (let word = 0; word < vocabularySize; word++) wordRanks[word + 1] += wordRanks[word];
  return { tokens, starts, suffixes, wordRanks, reach, lexical: shared(Float32Array, tokens.length) };
}

function attachLinks({ source, target, links }: AlignedCorpus, tables: readonly LinkCounts[]): void {
  const count = (sourceWord: number, targetWord: number): number =>
    tables.reduce((sum, table) => sum + linkCount(table, sourceWord, targetWord), 0);
  const sourceTotal = (word: number): number => tables.reduce((sum, table) => sum + (table.sourceTotals[word] ?? 0), 0);
  const targetTotal = (word: number): number => tables.reduce((sum, table) => sum + (table.targetTotals[word] ?? 0), 0);
  const sourceDegrees = new Uint16Array(source.tokens.length);
  const targetDegrees = new Uint16Array(target.tokens.length);
  for (let pair = 0; pair <= rowCount(links); pair++) {
    extendReach(source, source.starts[pair] - 1, target.starts[pair] - 1);
    extendReach(target, target.starts[pair] - 1, source.starts[pair] - 1);
  }
  for (let pair = 0; pair < rowCount(links); pair++) {
    for (let entry = links.starts[pair]; entry < links.starts[pair + 1]; entry++) {
      const sourceAt = source.starts[pair] + linkSource(links.items[entry]);
      const targetAt = target.starts[pair] + linkTarget(links.items[entry]);
      const together = count(source.tokens[sourceAt], target.tokens[targetAt]);
      extendReach(source, sourceAt, targetAt);
      extendReach(target, targetAt, sourceAt);
      source.lexical[sourceAt] += together / targetTotal(target.tokens[targetAt]);
      target.lexical[targetAt] += together / sourceTotal(source.tokens[sourceAt]);
      sourceDegrees[sourceAt]++;
      targetDegrees[targetAt]++;
    }
  }
  averageLexical(source, sourceDegrees, (word) => count(word, EMPTY_WORD) / targetTotal(EMPTY_WORD));
  averageLexical(target, targetDegrees, (word) => count(EMPTY_WORD, word) / sourceTotal(EMPTY_WORD));
}

function extendReach({ reach }: CorpusSide, position: number, other: number): void {
  reach[2 * position] = Math.min(reach[2 * position], other);
  reach[2 * position + 1] = Math.max(reach[2 * position + 1], other);
}

function averageLexical({ tokens, lexical }: CorpusSide, degrees: Uint16Array, unlinked: (word: number) => number): void {
  for (let position = 0; position < tokens.length; position++) {
    if (tokens[position] === BOUNDARY) continue;
    lexical[position] = Math.log(degrees[position] > 0 ? lexical[position] / degrees[position] : unlinked(tokens[position]));
  }
}
