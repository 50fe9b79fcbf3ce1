import { linkSource, linkTarget } from '../corpus/links';
import type { ScannedToken } from './token';

/** What a system made of one chunk. */
export interface ChunkOutput {
  words: string[];
  /** For each output word, the chunk token that it copies (unknown or protected), else -1. */
  copied: Int32Array;
  /** From chunk token to output word, packed as in corpus/links.ts. */
  links: Int32Array;
}

/** A chunk beside its translation, as each step of rendering reads it. */
export interface TranslatedChunk {
  tokens: ScannedToken[];
  words: string[];
  copied: number[];
  /** For each output word, the tokens that it translates or copies. */
  origins: number[][];
}

export function translatedChunk(tokens: ScannedToken[], { words, copied, links }: ChunkOutput): TranslatedChunk {
  const origins = words.map((_, word) => (copied[word] >= 0 ? [copied[word]] : []));
  for (const packed of links) if (copied[linkTarget(packed)] < 0) origins[linkTarget(packed)].push(linkSource(packed));
  return { tokens, words, copied: Array.from(copied), origins };
}
