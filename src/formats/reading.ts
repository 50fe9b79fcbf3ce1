import path from 'node:path';
import type { DecodeOptions } from './io/decoding';
import type { LanguagePair } from './languages';

/** What every corpus reader is given: the file, the pair to look for, and where to report. */
export interface Reading extends DecodeOptions {
  readonly file: string;
  readonly pair: LanguagePair;
  /** The source and target columns of a table, from 1, where its header does not say. */
  readonly columns?: readonly [number, number];
  /** Also reads translations that are marked for review. */
  readonly drafts?: boolean;
  /** Either side may be empty. Lines count from 1. `context` tells this source from the same words elsewhere. */
  onPair(source: string, target: string, line: number, targetLine: number, context?: string): void;
  onSkip(reason: string, line: number): void;
  onWarning(message: string): void;
}

/** The same reading for a file whose own source is the pair's target. */
export function reversed(reading: Reading): Reading {
  return {
    ...reading,
    onPair: (source, target, line, targetLine, context) => reading.onPair(target, source, targetLine, line, context),
  };
}

/** The same reading for the partner that holds the targets, whose warnings have to name it. */
export function inPartner(reading: Reading, targetFile: string): Reading {
  return { ...reading, onWarning: (message) => reading.onWarning(`in ${path.basename(targetFile)}, ${message}`) };
}

export const isBlank = (text: string): boolean => !/[^\s\u0085\u200B]/.test(text);

/** Drafts, our own among them, must not be learned from. */
export const NEEDS_REVIEW = 'a translation that is fuzzy or marked for review';
