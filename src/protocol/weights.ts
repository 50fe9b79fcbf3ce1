import * as z from 'zod/mini';
import { threads } from './fields';
import { defineRequest, returns } from './messages';
import { pairId } from './pairs';

/** By feature name. */
export const weights = z.record(z.string(), z.number());
export type Weights = z.infer<typeof weights>;

export const TUNERS = ['mira', 'mert', 'simplex', 'grid'] as const;
export type Tuner = (typeof TUNERS)[number];

const ofSystem = z.object({ pair: pairId, system: z.string() });
const withWeights = z.extend(ofSystem, { weights });

export interface Feature {
  name: string;
  description: string;
}

export interface SystemWeights {
  system: string;
  features: Feature[];
  /** As training left them. */
  tuned: Weights;
  /** What translations use: the tuned weights, unless the user has applied others. */
  inUse: Weights;
  presets: { name: string; weights: Weights }[];
}

/** Of the pair's default system. */
export const getWeights = defineRequest('weights', z.object({ pair: pairId }), returns<SystemWeights>());

/** Applies weights, or with `preset` saves them under that name. Without `weights`, it takes that back. */
export const saveWeights = defineRequest(
  'saveWeights',
  z.extend(ofSystem, { weights: z.optional(weights), preset: z.optional(z.string().check(z.minLength(1))) }),
  returns<null>(),
);

/** Decodes the tuning set on worker threads, unless these weights have been scored already, and keeps its n-best lists. */
export const decodeDevSet = defineRequest('decodeDevSet', z.extend(withWeights, { threads }), returns<{ bleu: number; sentences: number }>());

/** Dev BLEU from re-ranking the kept lists: quick, and null until there are lists. */
export const estimateDevBleu = defineRequest('estimateDevBleu', withWeights, returns<number | null>());

/** Round 0 is the start. */
export interface TuningPoint {
  round: number;
  bleu: number;
  bestBleu: number;
}

/** Tunes from `weights`, and saves nothing. */
export const tuneWeights = defineRequest(
  'tuneWeights',
  z.extend(withWeights, { method: z.enum(TUNERS), threads }),
  returns<Weights, { fraction: number } | TuningPoint>(),
);

export interface TuningRun {
  method: Tuner;
  state: 'running' | 'done' | 'cancelled' | 'failed';
  fraction: number;
  points: TuningPoint[];
  /** Why it failed. */
  message?: string;
}

/** What the extension tells the Weights view about the active pair. */
export interface WeightsInput {
  /** Weights that the panels use, but that have not been applied. */
  trial?: Weights;
  tuning?: TuningRun;
}

// The Weights view asks the extension for the rest. All concern the active pair and its default system.

/** While `dragging`, open lists are only re-ranked. Without `weights`, the trial ends. */
export const tryWeights = defineRequest('tryWeights', z.object({ weights: z.optional(weights), dragging: z.optional(z.boolean()) }), returns<null>());

export const startTuning = defineRequest('startTuning', z.object({ method: z.enum(TUNERS) }), returns<null>());

export const deletePreset = defineRequest('deletePreset', z.object({ name: z.string() }), returns<null>());

export const WEIGHTS_ACTIONS = ['apply', 'revert', 'savePreset', 'cancelTuning', 'compare', 'chooseSystem'] as const;
export type WeightsAction = (typeof WEIGHTS_ACTIONS)[number];

export const actOnWeights = defineRequest('actOnWeights', z.object({ action: z.enum(WEIGHTS_ACTIONS) }), returns<null>());
