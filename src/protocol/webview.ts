import * as z from 'zod/mini';
import { failureSchema } from './failure';
import { fileUri, positive } from './fields';
import { defineRequest, returns } from './messages';
import { pairId, pairStatus } from './pairs';

export const fromWebview = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ready') }),
  z.object({ type: z.literal('request'), id: z.number(), method: z.string(), params: z.unknown() }),
  z.object({ type: z.literal('cancel'), id: z.number() }),
]);

const hostState = z.object({
  /** The active pair. */
  pair: z.optional(pairStatus),
  /** Grows whenever earlier answers may be out of date: a model changed, or the server restarted. */
  revision: z.number(),
});

export const toWebview = z.discriminatedUnion('type', [
  z.object({ type: z.literal('state'), state: hostState }),
  z.object({ type: z.literal('input'), input: z.optional(z.unknown()) }),
  z.object({ type: z.literal('progress'), id: z.number(), progress: z.optional(z.unknown()) }),
  z.object({ type: z.literal('result'), id: z.number(), result: z.optional(z.unknown()) }),
  z.object({ type: z.literal('failure'), id: z.number(), failure: failureSchema }),
]);

export type FromWebview = z.infer<typeof fromWebview>;
export type ToWebview = z.infer<typeof toWebview>;
export type HostState = z.infer<typeof hostState>;

/** Any webview may ask the extension to run "Phrasewright: Train". */
export const startTraining = defineRequest('startTraining', z.object({ pair: z.optional(pairId) }), returns<null>());

/** Any webview may ask the extension to show a file, at a line counted from 1. */
export const openPlace = defineRequest(
  'openPlace',
  z.object({ uri: fileUri, line: z.optional(positive) }),
  returns<null>(),
);
