import * as z from 'zod/mini';
import { defineRequest, returns, type Span } from './messages';
import { pairId } from './pairs';
import type { SpanLink } from './translation';
import { weights, type Feature, type Weights } from './weights';

/** What the extension tells the N-best and Lattice panels. */
export interface SentenceInput {
  /** Absent until the cursor has been on a sentence in this window. */
  subject?: { pair: string; source: string };
  /** A system to show in place of the one that translates. */
  system?: string;
  /** Weights that have not been applied: to decode with, and while a slider is held, to re-rank with. */
  trial?: Weights;
  dragged?: Weights;
}

/** Has the N-best and Lattice panels show this system, without making it the one that translates. */
export const viewSystem = defineRequest('viewSystem', z.object({ pair: pairId, system: z.string() }), returns<null>());

/** A system, by default the one that translates, with `weights` in place of those in use. */
const scoringParams = z.object({ pair: pairId, system: z.optional(z.string()), weights: z.optional(weights) });

export const sentenceParams = z.extend(scoringParams, { source: z.string() });

/** How a system scored a sentence. */
export interface SentenceScoring {
  source: string;
  system: string;
  /** All that the model has. The first translates. */
  systems: string[];
  features: Feature[];
  /** Those that it was decoded with. */
  weights: Weights;
}

export interface Candidate {
  text: string;
  /** In the order of the list's features. */
  values: number[];
  /** In target order. */
  phrases: SpanLink[];
  /** The percentage of the memory match that it was repaired from. At 100 it is that match, and leads whatever its score. */
  match?: number;
  /** The user's rating, from 0 to 1. */
  quality?: number;
}

export interface MemoryMatch {
  source: string;
  target: string;
  percent: number;
  confirmed: boolean;
  /** `name` is the path from the workspace folder. */
  origin: { uri: string; name: string; line: number };
  /** Offsets in the text looked up and in `source`. Either span may be empty. */
  differences: readonly { query: Span; match: Span }[];
}

export interface NbestList extends SentenceScoring {
  inUse: Weights;
  candidates: Candidate[];
  matches: MemoryMatch[];
}

export const getNbest = defineRequest('nbest', sentenceParams, returns<NbestList>());

/** Rates one wording of one source, from 0 (useless) to 1 (right). Without `quality`, it takes the rating back. */
export const rateTranslation = defineRequest(
  'rateTranslation',
  z.object({ pair: pairId, source: z.string(), target: z.string(), quality: z.optional(z.number().check(z.gte(0), z.lte(1))) }),
  returns<null>(),
);

export interface SubjectiveScore {
  /** In percent, over the rated outputs; absent when there is none. */
  sser?: number;
  rated: number;
  outputs: number;
}

/** SSER of a system's translations of all sources that have a rated candidate. */
export const scoreRatedSources = defineRequest('scoreRatedSources', scoringParams, returns<SubjectiveScore>());

/** For each list of outputs, its SSER and the rating of each output. */
export const getRatings = defineRequest(
  'ratings',
  z.object({ pair: pairId, sources: z.array(z.string()), outputs: z.array(z.array(z.string())) }),
  returns<(SubjectiveScore & { qualities: (number | null)[] })[]>(),
);
