import * as z from 'zod/mini';

/** A request: its name, the schema that its receiver checks parameters with, and the types that come back. */
export interface Request<Params, Result, Progress = never> {
  readonly method: string;
  readonly params: z.ZodMiniType<Params>;
  readonly returns?: Returns<Result, Progress>;
}

export type AnyRequest = Request<unknown, unknown, unknown>;

export interface Notification<Params> {
  readonly method: string;
  readonly params: z.ZodMiniType<Params>;
}

/** Carries types only: there is no such value. */
interface Returns<Result, Progress> {
  result: Result;
  progress: Progress;
}

export function defineRequest<Params, Result, Progress>(
  name: string,
  params: z.ZodMiniType<Params>,
  returns: Returns<Result, Progress> | undefined,
): Request<Params, Result, Progress> {
  return { method: `phrasewright/${name}`, params, returns };
}

/** Names the result of a request and, if it reports any, its progress. */
export function returns<Result, Progress = never>(): Returns<Result, Progress> | undefined {
  return undefined;
}

export function defineNotification<Params>(name: string, params: z.ZodMiniType<Params>): Notification<Params> {
  return { method: `phrasewright/${name}`, params };
}

/** What the caller of a request may give it. */
export interface CallOptions<Progress> {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

/** What the handler of a request is given. */
export interface Call<Progress> {
  readonly signal: AbortSignal;
  report(progress: Progress): void;
}

/** Any request may carry this beside its parameters, to be sent `$/progress` notifications. */
export const progressParams = z.object({ progressToken: z.optional(z.union([z.string(), z.number()])) });

/** Offsets in a string, in UTF-16 code units. */
export interface Span {
  start: number;
  end: number;
}
