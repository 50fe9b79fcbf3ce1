import * as z from 'zod/mini';
import { defineNotification, defineRequest, returns } from './messages';

/** Names a pair of one workspace folder. It is opaque, and the same from one session to the next. */
export const pairId = z.string().check(z.minLength(1));

export const pairStatus = z.object({
  id: pairId,
  /** The URI of the workspace folder. */
  folder: z.string(),
  source: z.string(),
  target: z.string(),
  /** Stale: the corpora or options have changed since training. Broken: the model cannot be read. */
  state: z.enum(['untrained', 'ready', 'stale', 'broken']),
  training: z.boolean(),
  /** URIs of the files that training would read. */
  corpora: z.array(z.string()),
  dev: z.array(z.string()),
  mono: z.array(z.string()),
  glossary: z.array(z.string()),
  /** What could not be used of the glossaries and the user's work. Known once the model has been loaded. */
  warnings: z.array(z.object({ message: z.string(), place: z.optional(z.object({ uri: z.string(), line: z.optional(z.number()) })) })),
  model: z.optional(z.object({
    pairs: z.number(),
    sourceWords: z.number(),
    targetWords: z.number(),
    /** The first translates. */
    systems: z.array(z.string()),
    /** The files that it learned from. Line-parallel text has two to an entry. */
    corpora: z.array(z.object({ uris: z.array(z.string()), pairs: z.number() })),
    heldOutBleu: z.optional(z.number()),
    /** ISO 8601. */
    trainedAt: z.string(),
  })),
});

export type PairStatus = z.infer<typeof pairStatus>;

const workspaceStatus = z.object({
  pairs: z.array(pairStatus),
  /** The first mistake of each phrasewright.json that cannot be used. */
  mistakes: z.array(z.object({ uri: z.string(), line: z.number(), message: z.string() })),
});

export type WorkspaceStatus = z.infer<typeof workspaceStatus>;

/** Looks at the disk again before it answers. */
export const getStatus = defineRequest('status', z.object({}), returns<WorkspaceStatus>());

export const statusChanged = defineNotification('statusChanged', workspaceStatus);

/** The pair may now translate differently: it was retrained, tuned or taught. */
export const modelChanged = defineNotification('modelChanged', z.object({ pair: pairId }));

/** From the client: the pair that the user chose, for requests that name only a document. */
export const activePairChanged = defineNotification('activePairChanged', z.object({ pair: pairId }));
