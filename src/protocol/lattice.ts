import * as z from 'zod/mini';
import { fileUri, whole } from './fields';
import { defineRequest, returns, type Span } from './messages';
import { sentenceParams, type SentenceScoring } from './nbest';
import { pairId } from './pairs';

export const MOST_ARCS = 300;

export interface LatticeArc {
  from: number;
  to: number;
  /** In the source text. */
  source: Span;
  target: string;
  /** The share of the unpruned lattice that passes through it. */
  posterior: number;
  /** In the order of the features. */
  values: number[];
  /** The index of the best path through it. */
  path: number;
}

/** Node 0 is the start and the last node is the end. Arcs are in order of the node that they lead to. */
export interface LatticeView extends SentenceScoring {
  /** Each part of the source is decoded on its own, and `part` is the one shown. */
  parts: Span[];
  part: number;
  nodeCount: number;
  arcs: LatticeArc[];
  unprunedArcs: number;
  /** The best comes first. `text` translates the whole source, and `loss` is how far it scores below the best. */
  paths: { text: string; arcs: number[]; loss: number }[];
}

export const getLattice = defineRequest(
  'lattice',
  z.extend(sentenceParams, { part: whole, beam: z.number().check(z.gte(0)), mostArcs: z.int().check(z.gte(1), z.lte(MOST_ARCS)) }),
  returns<LatticeView>(),
);

/** Translates a file of recogniser lattices. `symbols` is the symbol table of OpenFst labels that are numbers. */
export const translateLattices = defineRequest(
  'translateLattices',
  z.object({ pair: pairId, uri: fileUri, symbols: z.optional(fileUri) }),
  returns<{ system: string; utterances: { transcript: string; translation: string }[] } | { needs: 'symbols' }, { fraction: number }>(),
);
