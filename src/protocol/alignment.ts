import * as z from 'zod/mini';
import { fileUri, positive, span, threads, whole } from './fields';
import { defineRequest, returns, type Span } from './messages';
import { pairId } from './pairs';
import type { CorpusPlace } from './phrases';
import { side, textPosition, type Side, type TextLocation } from './units';

const wordLink = z.tuple([whole, whole]);
const texts = { pair: pairId, source: z.string(), target: z.string() };

/** A source and a target word, counted from 0. */
export type WordLink = z.infer<typeof wordLink>;

/** Words of both sides, each from its start up to its end. */
export interface WordBox {
  sourceStart: number;
  sourceEnd: number;
  targetStart: number;
  targetEnd: number;
}

export interface AlignerView {
  aligner: string;
  links: WordLink[];
  /** A row for each source word, with a column for each target word. */
  posteriors: number[];
}

export interface AlignmentView extends AlignerView {
  source: string;
  target: string;
  words: Record<Side, Span[]>;
  /** Where the links come from: the corpus, the decoder, or the aligner for a pair that it has not seen. */
  origin: 'corpus' | 'translation' | 'new';
  place?: CorpusPlace;
  corrected: boolean;
  /** The decoder's phrases, or else the smallest that the links allow. */
  boxes: WordBox[];
  /** Every phrase pair that the links yield. */
  pairs: WordBox[];
  /** Present when the model has the phrase HMM. */
  segments?: (WordBox & { probability: number })[];
  /** Absent, though asked for, when that aligner has yet to be trained on this corpus. */
  second?: AlignerView;
}

const gridRequest = z.object({ ...texts, target: z.optional(z.string()), system: z.optional(z.string()), second: z.optional(z.string()) });

/** Without a target, it shows the translation of the source. */
export const getAlignment = defineRequest('alignment', gridRequest, returns<AlignmentView>());

/** Adds or removes one link, or without one brings back the aligner's. A pair that the corpus lacks is learned. */
export const correctLink = defineRequest(
  'correctLink',
  z.object({ ...texts, system: z.optional(z.string()), link: z.optional(wordLink) }),
  returns<null>(),
);

export const renderAlignment = defineRequest(
  'renderAlignment',
  z.extend(gridRequest, { format: z.enum(['svg', 'links']) }),
  returns<string>(),
);

export const listAligners = defineRequest(
  'listAligners',
  z.object({ pair: pairId }),
  returns<{ all: { name: string; description: string }[]; configured: string }>(),
);

/** Trains another aligner on the model's corpus and keeps it, unless it is there already. */
export const trainSecondAligner = defineRequest(
  'trainSecondAligner',
  z.object({ pair: pairId, aligner: z.string(), threads }),
  returns<null, { fraction: number }>(),
);

/** A file of reference links, whose first line is for `firstLine` of the corpus file `corpus`. Both are URIs. */
const goldFile = z.object({ uri: fileUri, corpus: z.string(), firstLine: positive });

export type GoldFile = z.infer<typeof goldFile>;

export interface GoldView {
  pairs: number;
  /** Each from 0 to 1. `here` is the error rate on the pair shown. */
  scores: { aligner: string; errorRate: number; precision: number; recall: number; here?: number }[];
  /** Absent when the gold file does not cover the pair shown. */
  links?: { sure: WordLink[]; possible: WordLink[] };
}

export const scoreGold = defineRequest('scoreGold', z.object({ ...texts, gold: goldFile, second: z.optional(z.string()) }), returns<GoldView>());

/** The corpora that the model was trained on. Of two partner files, it names the source. */
export const listTrainedCorpora = defineRequest(
  'listTrainedCorpora',
  z.object({ pair: pairId }),
  returns<{ uri: string; pairs: number }[]>(),
);

export const listPartnerFiles = defineRequest('listPartnerFiles', z.object({ pair: pairId }), returns<Record<Side, string>[]>());

/** The phrase at a position of a bilingual file, and its counterpart. */
export const getHighlight = defineRequest(
  'highlight',
  z.object({ uri: z.string(), position: textPosition }),
  returns<Record<Side, TextLocation[]> | null>(),
);

const inTexts = z.object({ ...texts, side, offset: whole, phrases: z.array(z.object({ source: span, target: span })) });

/** As `getHighlight`, for two texts. `phrases` are the decoder's, if it made the target. */
export const getCounterpart = defineRequest('counterpart', inTexts, returns<Record<Side, Span[]> | null>());

export const getPhraseHover = defineRequest('phraseHover', inTexts, returns<{ markdown: string; span: Span } | null>());

export const alignDocumentFiles = defineRequest(
  'alignDocuments',
  z.object({ languages: z.object({ source: z.string(), target: z.string() }), pair: z.optional(pairId), source: fileUri, target: fileUri, output: fileUri }),
  returns<{ pairs: number; doubtful: number; firstDoubtfulLine?: number; warnings: string[] }, { fraction: number }>(),
);

/** Adds a file to the pair's `corpora` in phrasewright.json, unless they already match it. */
export const addCorpus = defineRequest('addCorpus', z.object({ pair: pairId, uri: fileUri }), returns<null>());

/** What the extension tells the grid's page. */
export interface GridInput {
  /** The active pair by default. */
  pair?: string;
  source: string;
  target?: string;
  system?: string;
}

/** The grid's page asks these of the extension, which has the dialogs. */
export const exportAlignment = defineRequest('exportAlignment', gridRequest, returns<null>());
export const prepareAligner = defineRequest('prepareAligner', z.object({ pair: pairId, aligner: z.string() }), returns<boolean>());
export const chooseGold = defineRequest('chooseGold', z.object({ pair: pairId }), returns<GoldFile | null>());
