import * as z from 'zod/mini';
import type { Failure } from './failure';
import { fileUri, threads } from './fields';
import { defineRequest, returns } from './messages';
import { pairId } from './pairs';
import { weights } from './weights';

export interface SystemInfo {
  name: string;
  description: string;
  trained: boolean;
  heldOutBleu?: number;
  presets: string[];
}

export const SCORE_TOKENIZERS = ['13a', 'none', 'char', 'zh'] as const;
export type ScoreTokenizer = (typeof SCORE_TOKENIZERS)[number];

export interface SystemList {
  /** Every system there is. */
  systems: SystemInfo[];
  /** Those that phrasewright.json asks for. */
  configured: string[];
  /** The size of the model's own tuning set, which is 0 when it has none. */
  tuningPairs: number;
  /** What suits the model's text. */
  tokenizer: ScoreTokenizer;
}

/** It needs no model. */
export const listSystems = defineRequest('systems', z.object({ pair: pairId }), returns<SystemList>());

export interface NamedFile {
  uri: string;
  name: string;
}

/** The workspace's parallel text for this pair that is named as a test set. */
export const findTestSets = defineRequest('findTestSets', z.object({ pair: pairId }), returns<NamedFile[]>());

/** A system with the weights in use, those of a preset, or those given. */
const contender = z.object({ system: z.string(), preset: z.optional(z.string()), weights: z.optional(weights) });
export type Contender = z.infer<typeof contender>;

const comparisonParams = z.object({
  pair: pairId,
  /** The others are tested against the first. */
  contenders: z.array(contender).check(z.minLength(1)),
  /** Parallel text, or with `references` just its source side. By default, the model's tuning set. */
  testSet: z.optional(fileUri),
  /** More translations of the test set, line for line. */
  references: z.array(fileUri),
  tokenizer: z.enum(SCORE_TOKENIZERS),
  lowercase: z.boolean(),
});
export type ComparisonParams = z.infer<typeof comparisonParams>;

export const METRICS = ['bleu', 'chrf', 'ter', 'wer'] as const;
export type Metric = (typeof METRICS)[number];

/** In percent, with a 95% interval. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

export interface ComparedSystem {
  label: string;
  system: string;
  /** One for each source. */
  outputs: string[];
  /** The word edits from each output to its closest reference. */
  edits: number[];
  /** With several references, `wer` is mWER. `difference` is from the first system, by a paired bootstrap. */
  scores: Record<Metric, Estimate & { difference?: Estimate & { p: number } }>;
}

export interface Comparison {
  pair: string;
  testSet: string;
  tokenizer: ScoreTokenizer;
  lowercase: boolean;
  sources: string[];
  /** Each is a whole translation of the sources. */
  references: string[][];
  systems: ComparedSystem[];
  /** What a reader of the scores should know. */
  notes: string[];
}

export const compareSystems = defineRequest(
  'compareSystems',
  z.extend(comparisonParams, { threads }),
  returns<Comparison, { stage: string; fraction: number }>(),
);

/** What the extension tells the Compare Systems panel. It runs the comparison, so that hiding the panel does not end it. */
export interface CompareInput {
  trial?: Contender;
  /** When the Weights view last had the trial compared on the tuning set. The form is then filled in to say so. */
  trialComparedAt?: number;
  running?: { stage: string; fraction: number };
  failure?: Failure;
  result?: Comparison;
}

/** Trains the systems that the model lacks, and then compares. */
export const startComparison = defineRequest('startComparison', comparisonParams, returns<null>());

export const cancelComparison = defineRequest('cancelComparison', z.object({}), returns<null>());

export const browseFiles = defineRequest('browseFiles', z.object({ purpose: z.enum(['testSet', 'references']) }), returns<NamedFile[]>());

/** Copies the text, or saves it to a tab-separated file that the user names. */
export const exportText = defineRequest('exportText', z.object({ to: z.enum(['clipboard', 'file']), text: z.string() }), returns<null>());
