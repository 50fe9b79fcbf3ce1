import * as z from 'zod';
import { ALIGNERS } from '../engine/align/train';
import { SYMMETRIZATIONS } from '../engine/align/symmetrize';
import { InputError } from '../engine/core/errors';
import { MAX_DISTORTION } from '../engine/search/beam-search';
import { SYSTEM_NAMES, type SystemName } from '../engine/systems/registry';
import { EXTRAS, REORDERINGS, RESCORERS, type Settings } from '../engine/systems/settings';
import { TUNING_METHODS } from '../engine/tune/tuner';
import type { ReadOptions } from './corpora/read';

export const PRESETS = ['default', 'fast', 'best'] as const;

/** Spelled out, and not inferred from the schema, so that the library's declarations need no other package. */
export interface TrainOptions extends Partial<Settings>, Pick<ReadOptions, 'encoding' | 'columns'> {
  readonly preset?: (typeof PRESETS)[number];
  /** The first translates unless another is chosen. */
  readonly systems?: readonly SystemName[];
  readonly tune?: boolean;
  readonly tuner?: (typeof TUNING_METHODS)[number];
}

const count = (least: number, most: number, description: string): z.ZodOptional<z.ZodInt> =>
  z.int().min(least).max(most).optional().describe(description);

/** The one list of training options: the library, phrasewright.json and its JSON schema all read it. */
export const trainOptionsSchema = z.strictObject({
  encoding: z.string().optional().describe('The encoding of files with no byte-order mark, in place of what they declare or what is guessed.'),
  columns: z.tuple([z.int().min(1), z.int().min(1)]).optional().describe('The source and target columns of tables, counted from 1.'),
  preset: z.enum(PRESETS).optional().describe('Trades speed against quality. Other options override what it sets.'),
  systems: z.array(z.enum(SYSTEM_NAMES)).min(1).optional().describe('The systems to train. The first translates unless another is chosen.'),
  tokenized: z.boolean().optional().describe('Take tokens and case as they are, in training and afterwards.'),
  aligner: z.enum(ALIGNERS).optional().describe('The word alignment model.'),
  symmetrization: z.enum(SYMMETRIZATIONS).optional().describe('How the two directions of word alignment are joined.'),
  maxPhraseLength: count(1, 20, 'The longest phrase, in words. Default: 7.'),
  order: count(1, 9, 'The order of the language model. Default: 5.'),
  reordering: z.enum(REORDERINGS).optional().describe('What the reordering model judges a phrase against. Default: hierarchical.'),
  extras: z.array(z.enum(EXTRAS)).optional().describe('The further models that the phrase system uses. The preset chooses them by default.'),
  rescorers: z.array(z.enum(RESCORERS)).optional()
    .describe('The models of a second pass. Default: none for phrase; 5gram and segmentation for ttm.'),
  lengthRate: z.number().min(0.01).max(10).optional()
    .describe('Gives phmm a length model. Lower rates favour shorter segments; try 0.3.'),
  tune: z.boolean().optional().describe('Tune the weights after training. Default: true.'),
  tuner: z.enum(TUNING_METHODS).optional().describe('The tuning method. Default: mira.'),
  distortionLimit: count(0, MAX_DISTORTION, 'The longest jump in source words; 0 keeps the source order.'),
  popLimit: count(1, 100_000, 'Hypotheses scored for each stack of the search.'),
  beamSize: count(1, 100_000, 'Hypotheses expanded from each stack of the search.'),
  optionLimit: count(1, 1000, 'Translations tried for each source phrase.'),
}) satisfies z.ZodType<TrainOptions>;

export interface TrainPlan {
  readonly settings: Settings;
  readonly reading: ReadOptions;
  readonly systems: readonly SystemName[];
  /** Absent when the weights are not to be tuned. */
  readonly tuner?: (typeof TUNING_METHODS)[number];
}

const DEFAULTS: Settings = {
  tokenized: false,
  aligner: ALIGNERS[0],
  maxPhraseLength: 7,
  order: 5,
  reordering: 'hierarchical',
  extras: ['classes', 'bilingual', 'joint', 'order', 'stems'],
  distortionLimit: 16,
  popLimit: 150,
  beamSize: 30,
  optionLimit: 20,
};

const PRESET_SETTINGS: Record<(typeof PRESETS)[number], Partial<Settings>> = {
  default: {},
  fast: { popLimit: 10, beamSize: 4, optionLimit: 4, distortionLimit: 6, extras: ['joint', 'order', 'stems'] },
  best: { popLimit: 1000, beamSize: 200, optionLimit: 30 },
};

export function planTraining(options: TrainOptions = {}): TrainPlan {
  const parsed = trainOptionsSchema.safeParse(options);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new InputError(`the training option ${path.join('.')} is wrong: ${message}`);
  }
  const { preset = 'default', systems = ['phrase'], tune = true, tuner = 'mira', encoding, columns, ...chosen } = parsed.data;
  const given = Object.fromEntries(Object.entries(chosen).filter(([, value]) => value !== undefined));
  return {
    settings: { ...DEFAULTS, ...PRESET_SETTINGS[preset], ...given },
    reading: { encoding, columns },
    systems: [...new Set(systems)],
    tuner: tune ? tuner : undefined,
  };
}
