import * as z from 'zod/mini';
import { defineRequest, returns, type Span } from './messages';
import { pairId } from './pairs';

/** A piece of the input and the piece of the translation that came from it. */
export interface SpanLink {
  source: Span;
  target: Span;
}

export interface TextTranslation {
  text: string;
  phrases: SpanLink[];
  words: SpanLink[];
  /** Words of the translation that were copied, because the model has never seen them. */
  unknown: Span[];
}

/** Translates texts of any length, keeping their line breaks and indentation. */
export const translateTexts = defineRequest(
  'translate',
  z.object({ pair: pairId, texts: z.array(z.string()), system: z.optional(z.string()) }),
  returns<TextTranslation[], { fraction: number }>(),
);
