import * as z from 'zod/mini';
import { whole } from './fields';
import { defineRequest, returns } from './messages';

/** As in LSP: both count from 0. */
export const textPosition = z.object({ line: whole, character: whole });

export type TextPosition = z.infer<typeof textPosition>;

export interface TextRange {
  start: TextPosition;
  end: TextPosition;
}

export interface TextLocation {
  uri: string;
  range: TextRange;
}

export const side = z.enum(['source', 'target']);

export type Side = z.infer<typeof side>;

export interface BilingualFileInfo {
  pair: string;
  format: string;
  writable: boolean;
  /** The two differ for line-parallel and JSON locale files. */
  sourceUri: string;
  targetUri: string;
}

export interface UnitInfo {
  key: string;
  source: string;
  target: string;
  state: 'empty' | 'review' | 'done';
  locked: boolean;
  sourceRange: TextRange;
  targetRange: TextRange;
}

/** Neither is given for a document that is not bilingual. */
export const getUnitAt = defineRequest(
  'unitAt',
  z.object({ uri: z.string(), position: textPosition }),
  returns<{ file?: BilingualFileInfo; unit?: UnitInfo }>(),
);

export interface DocumentEdits {
  uri: string;
  /** Of the open document that the edits hold for. Absent when they were made for the file on disk. */
  version?: number;
  edits: { range: TextRange; newText: string }[];
}

/** The edits that give a unit a new target. `uri` is that of either side, and must be open. */
export const getTargetEdits = defineRequest(
  'targetEdits',
  z.object({ uri: z.string(), key: z.string(), text: z.string(), state: z.enum(['review', 'done']) }),
  returns<DocumentEdits>(),
);
