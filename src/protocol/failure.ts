import * as z from 'zod/mini';

/** Why a request failed: the `data` of its LSP error. The kind says which remedy to offer. */
export const failureSchema = z.object({
  kind: z.enum(['input', 'no-pair', 'no-model', 'bad-model', 'untrusted', 'cancelled', 'server-down', 'internal']),
  message: z.string(),
  /** The id of the pair that retraining would mend. */
  pair: z.optional(z.string()),
  place: z.optional(z.object({ uri: z.string(), line: z.optional(z.number()) })),
});

export type Failure = z.infer<typeof failureSchema>;

/** What a failed request throws, in the server, the extension and the webviews alike. */
export class RequestError extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export const CANCELLED: Failure = { kind: 'cancelled', message: 'Cancelled.' };

export function failureOf(error: unknown): Failure {
  if (error instanceof RequestError) return error.failure;
  return { kind: 'internal', message: error instanceof Error ? error.message : String(error) };
}
