import * as z from 'zod/mini';
import { threads } from './fields';
import { defineRequest, returns } from './messages';
import { pairId } from './pairs';

/** Files of a workspace folder that could train a pair. Paths are relative to the folder. */
export interface PairProposal {
  folder: string;
  /** Source and target, or nothing when the files do not say. */
  languages: string[];
  directed: boolean;
  corpora: string[];
  dev: string[];
  test: string[];
  glossary: string[];
}

export const discoverCorpora = defineRequest('discoverCorpora', z.object({}), returns<PairProposal[]>());

const paths = z.array(z.string());

/** Writes the pair to the folder's phrasewright.json. */
export const createPair = defineRequest(
  'createPair',
  z.object({
    folder: z.string(),
    source: z.string(),
    target: z.string(),
    corpora: paths,
    dev: z.optional(paths),
    glossary: z.optional(paths),
  }),
  returns<{ pair: string }>(),
);

export interface TrainingSummary {
  pairs: number;
  heldOutBleu?: number;
  files: {
    /** One file, or two line-parallel ones. */
    names: string[];
    format: string;
    pairs: number;
    skipped: { reason: string; count: number; firstLine: number }[];
  }[];
  warnings: string[];
}

export const trainPair = defineRequest(
  'train',
  z.object({ pair: pairId, threads }),
  returns<TrainingSummary, { stage: string; fraction: number }>(),
);
