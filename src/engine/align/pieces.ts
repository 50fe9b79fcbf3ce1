import { link, linkSource, linkTarget, MAX_POSITION } from '../corpus/links';
import { rowAt, rowCount, type Rows, RowsBuilder } from '../corpus/rows';
import { MAX_LENGTH } from './grid';

/** Where one piece of a pair ends and the next begins. */
export interface Cut {
  readonly source: number;
  readonly target: number;
}

/** Any bitext: splitting changes only where its sentences start. */
interface Pairs {
  readonly source: { readonly sentences: Rows };
  readonly target: { readonly sentences: Rows };
}

/** The ends of a pair's pieces, in order; the last is the end of the pair. */
export type Splitter = (source: Int32Array, target: Int32Array, pair: number) => Cut[];

export function isLong(source: Int32Array, target: Int32Array): boolean {
  return Math.max(source.length, target.length) > MAX_LENGTH;
}

export function hasLongPair({ source, target }: Pairs): boolean {
  return [source, target].some(({ sentences }) =>
    sentences.starts.some((_, pair) => lengthOf(sentences, pair) > MAX_LENGTH));
}

function lengthOf({ starts }: Rows, pair: number): number {
  return pair + 1 < starts.length ? starts[pair + 1] - starts[pair] : 0;
}

/** Cuts both sides into the fewest equal parts that the aligners accept. */
export const splitEvenly: Splitter = (source, target) => {
  const parts = Math.max(1, Math.ceil(Math.max(source.length, target.length) / MAX_LENGTH));
  const end = (words: Int32Array, part: number): number => Math.round((words.length * (part + 1)) / parts);
  return Array.from({ length: parts }, (_, part) => ({ source: end(source, part), target: end(target, part) }));
};

/** The same words in the same memory, with each long pair as several rows. */
export function cutIntoPieces<T extends Pairs>(bitext: T, split: Splitter): { pieces: T; firstPieces: Int32Array } {
  const { source, target } = bitext;
  const ends = { source: new RowsBuilder(), target: new RowsBuilder() };
  const firstPieces = new Int32Array(rowCount(source.sentences) + 1);
  ends.source.push(0);
  ends.target.push(0);
  for (let pair = 0; pair < rowCount(source.sentences); pair++) {
    const words = [rowAt(source.sentences, pair), rowAt(target.sentences, pair)] as const;
    const cuts = isLong(...words) ? split(...words, pair) : [{ source: words[0].length, target: words[1].length }];
    for (const cut of cuts) {
      ends.source.push(source.sentences.starts[pair] + cut.source);
      ends.target.push(target.sentences.starts[pair] + cut.target);
    }
    firstPieces[pair + 1] = firstPieces[pair] + cuts.length;
  }
  const pieces = {
    ...bitext,
    source: { ...source, sentences: { items: source.sentences.items, starts: ends.source.build().items } },
    target: { ...target, sentences: { items: target.sentences.items, starts: ends.target.build().items } },
  };
  return { pieces, firstPieces };
}

/** Turns the links of pieces into links of whole pairs. Words beyond MAX_POSITION stay unaligned. */
export function joinPieces(links: Rows, pieces: Pairs, firstPieces: Int32Array): Rows {
  if (rowCount(links) === firstPieces.length - 1) return links;
  const joined = new RowsBuilder();
  const sourceStarts = pieces.source.sentences.starts;
  const targetStarts = pieces.target.sentences.starts;
  for (let pair = 0; pair + 1 < firstPieces.length; pair++) {
    const first = firstPieces[pair];
    for (let piece = first; piece < firstPieces[pair + 1]; piece++) {
      for (const packed of rowAt(links, piece)) {
        const i = linkSource(packed) + sourceStarts[piece] - sourceStarts[first];
        const j = linkTarget(packed) + targetStarts[piece] - targetStarts[first];
        if (Math.max(i, j) < MAX_POSITION) joined.push(link(i, j));
      }
    }
    joined.endRow();
  }
  return joined.build();
}

/** Taking every so-manieth pair leaves a sample with about `budget` grid cells at most. */
export function sampleStride({ source, target }: Pairs, budget: number): number {
  let cells = 0;
  for (let pair = 0; pair < rowCount(source.sentences); pair++) {
    cells += lengthOf(source.sentences, pair) * Math.min(lengthOf(target.sentences, pair), MAX_LENGTH);
  }
  return Math.max(1, Math.ceil(cells / budget));
}
