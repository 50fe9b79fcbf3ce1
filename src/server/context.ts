import { setImmediate } from 'node:timers/promises';
import {
  ErrorCodes, LSPErrorCodes, ProgressType, ResponseError,
  type CancellationToken, type Connection, type TextDocuments,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import * as z from 'zod';
import { InputError } from '../engine/core/errors';
import { CANCELLED, failureOf, type Failure } from '../protocol/failure';
import { progressParams, type Call, type Notification, type Request } from '../protocol/messages';
import type { Pairs } from './pairs';
import { SharedProviders } from './shared-providers';
import { Units } from './units';
import { uriOf } from './uris';

/** Sets a feature up before the client connects. */
export type ServerFeature = (context: ServerContext) => void;

export interface ServerContext {
  readonly connection: Connection;
  readonly documents: TextDocuments<TextDocument>;
  readonly pairs: Pairs;
  /** The bilingual units of open documents. */
  readonly units: Units;
  /** Hovers, code actions and diagnostics, which several features add to. */
  readonly shared: SharedProviders;
  /** Answers a request whose parameters have passed its schema. Throw InputError or RequestError to refuse. */
  handle<Params, Result, Progress>(
    request: Request<Params, Result, Progress>,
    handler: (params: Params, call: Call<Progress>) => NoInfer<Result> | Promise<NoInfer<Result>>,
  ): void;
  listen<Params>(notification: Notification<Params>, listener: (params: Params) => void): void;
  notify<Params>(notification: Notification<Params>, params: NoInfer<Params>): void;
}

export function createContext(connection: Connection, documents: TextDocuments<TextDocument>, pairs: Pairs): ServerContext {
  return {
    connection,
    documents,
    pairs,
    units: new Units(documents, pairs),
    shared: new SharedProviders(connection, documents),
    handle(request, handler) {
      connection.onRequest(request.method, async (raw: unknown, token: CancellationToken) => {
        const params = request.params.safeParse(raw);
        if (!params.success) return new ResponseError(ErrorCodes.InvalidParams, z.prettifyError(params.error));
        const progressToken = progressParams.safeParse(raw).data?.progressToken;
        const report = (progress: unknown): void => {
          if (progressToken !== undefined) void connection.sendProgress(new ProgressType(), progressToken, progress);
        };
        const signal = signalOf(token);
        try {
          signal.throwIfAborted();
          await pairs.loaded;
          return await handler(params.data, { signal, report });
        } catch (error) {
          if (signal.aborted) return new ResponseError(LSPErrorCodes.RequestCancelled, CANCELLED.message, CANCELLED);
          const failure = describeFailure(error);
          if (failure.kind === 'internal') console.error(error);
          return new ResponseError(LSPErrorCodes.RequestFailed, failure.message, failure);
        }
      });
    },
    listen(notification, listener) {
      connection.onNotification(notification.method, (raw: unknown) => listener(notification.params.parse(raw)));
    },
    notify(notification, params) {
      void connection.sendNotification(notification.method, params);
    },
  };
}

/** Await this between pieces of long work: other requests get their turn, and a cancelled one stops here. */
export async function breathe(signal: AbortSignal): Promise<void> {
  await setImmediate();
  signal.throwIfAborted();
}

function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  else token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

function describeFailure(error: unknown): Failure {
  if (!(error instanceof InputError)) return failureOf(error);
  const place = error.place && { uri: uriOf(error.place.file), line: error.place.line };
  return { kind: 'input', message: error.message, place };
}
