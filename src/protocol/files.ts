import * as z from 'zod/mini';
import { fileUri } from './fields';
import { defineRequest, returns } from './messages';
import { pairId } from './pairs';
import type { DocumentEdits } from './units';

/** Where a file's translation goes: into the empty targets of `uri`, or whole into `uri` as a new file. */
export const planPretranslation = defineRequest(
  'planPretranslation',
  z.object({ pair: pairId, uri: fileUri }),
  returns<{ kind: 'fill' | 'new'; uri: string }>(),
);

/** The name, in VS Code's spelling, of the legacy encoding that a file is saved in or declares. Null for Unicode. */
export const legacyEncoding = defineRequest('legacyEncoding', z.object({ pair: pairId, uri: fileUri }), returns<string | null>());

export interface Pretranslated {
  filled: number;
  /** Translations that were there already. */
  kept: number;
  /** Empty targets that are locked, or that the encoding cannot hold. */
  left: number;
  warnings: string[];
}

/** Fills the empty targets of an open document. Asking again, for a later version, translates nothing twice. */
export const pretranslateDocument = defineRequest(
  'pretranslateDocument',
  z.object({ pair: pairId, uri: fileUri, encoding: z.optional(z.string()) }),
  returns<Pretranslated & DocumentEdits, { fraction: number }>(),
);

/** Writes `output` whole or not at all. `unsaved` stands in for the text of the file on disk. */
export const pretranslateToFile = defineRequest(
  'pretranslateToFile',
  z.object({ pair: pairId, uri: fileUri, output: fileUri, unsaved: z.optional(z.string()) }),
  returns<Pretranslated, { fraction: number }>(),
);

export const exportAsTmx = defineRequest(
  'exportTmx',
  z.object({ pair: pairId, files: z.array(fileUri), confirmed: z.boolean(), output: fileUri }),
  returns<{ pairs: number; warnings: string[] }>(),
);

/** Publishes the faults of a pair's corpora as diagnostics. Alignment is judged only where there is a model. */
export const checkCorpus = defineRequest(
  'checkCorpus',
  z.object({ pair: pairId }),
  returns<{ faults: number; judgedAlignment: boolean }>(),
);
