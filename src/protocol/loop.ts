import * as z from 'zod/mini';
import { span, whole } from './fields';
import { defineNotification, defineRequest, returns } from './messages';
import { pairId } from './pairs';
import { textPosition, type DocumentEdits, type TextLocation } from './units';

/** A cursor in either file of a bilingual document. */
const cursor = z.object({ uri: z.string(), position: textPosition });

export type Cursor = z.infer<typeof cursor>;

/** Ghost text, spelled as the file needs it. */
export interface TargetCompletion {
  text: string;
  /** The offsets in `text` at which phrases end. */
  phraseEnds: number[];
  /** How many characters after the cursor it takes the place of: closing brackets that it holds too. */
  replaces: number;
}

/** Null unless the cursor is at the end of a target and there is something to add. */
export const completeTarget = defineRequest('completeTarget', cursor, returns<TargetCompletion | null>());

/** The glossary terms, placeholders and tags of the segment, to insert. Null unless the cursor is in a target. */
export const listInsertions = defineRequest(
  'listInsertions',
  cursor,
  returns<{ kind: 'term' | 'placeholder'; label: string; detail?: string; text: string }[] | null>(),
);

/** The cursor has come to another segment, whose doubtful words are marked if it is a machine draft. */
export const segmentEntered = defineNotification('segmentEntered', cursor);

/** Where to go on. `edits` make room for a target that the file lacks, and `selection` holds once they are applied. */
export interface SegmentStop {
  edits: DocumentEdits;
  selection: TextLocation;
}

/** Wraps around the ends of the file. Null when no segment is open. */
export const findOpenSegment = defineRequest(
  'findOpenSegment',
  z.extend(cursor, { way: z.enum(['next', 'previous', 'after-confirming']) }),
  returns<SegmentStop | null>(),
);

/** Where the target of the segment with this key starts. */
export const findSegment = defineRequest('findSegment', z.object({ uri: z.string(), key: z.string() }), returns<SegmentStop | null>());

export type Confirmed =
  | { kind: 'learned'; edits: DocumentEdits }
  | { kind: 'empty' }
  /** The target is unsound. Ask again with `despite` set to this message to confirm it all the same. */
  | { kind: 'objection'; message: string };

/** Learns the segment, and gives the edits that clear its review mark. */
export const confirmSegment = defineRequest('confirmSegment', z.extend(cursor, { despite: z.optional(z.string()) }), returns<Confirmed>());

/** The argument of a doubtful word's quick fix: a translation for a phrase of the source, or with no `text` a wish to type one. */
export const phraseChoice = z.extend(cursor, { source: span, text: z.optional(z.string()), phrase: z.string() });

/** Writes the suggestion as a draft. With `choice`, it decodes the suggestion at the cursor again around that phrase. */
export const fillSegment = defineRequest(
  'fillSegment',
  z.extend(cursor, { choice: z.optional(z.object({ source: span, text: z.string().check(z.minLength(1)) })) }),
  returns<{ key: string; edits: DocumentEdits }>(),
);

const segmentId = z.object({ source: z.string(), file: z.optional(z.string()), key: z.optional(z.string()) });

export interface ConfirmedPair extends z.infer<typeof segmentId> {
  target: string;
  line?: number;
}

/** Newest first. */
export const listConfirmed = defineRequest('listConfirmed', z.object({ pair: pairId }), returns<ConfirmedPair[]>());

/** Forgets a pair. If its segment is open and unchanged, the edits mark it for review. */
export const takeBack = defineRequest('takeBack', z.object({ pair: pairId, segment: segmentId }), returns<DocumentEdits | null>());

/** Segments by state, and the source words of those that are not done. Locked segments are left out. */
const fileProgress = z.object({ uri: z.string(), done: whole, review: whole, empty: whole, openWords: whole });

export type FileProgress = z.infer<typeof fileProgress>;

/** `uri` is the target's. */
export const progressChanged = defineNotification('progressChanged', fileProgress);

const term = z.object({ kind: z.enum(['required', 'forbidden', 'keep']), source: z.string(), target: z.string() });

export type GlossaryTerm = z.infer<typeof term>;

/** The side that selected text is on, and its likely counterparts on the other, best first. */
export const proposeTerm = defineRequest(
  'proposeTerm',
  z.object({ pair: pairId, text: z.string(), uri: z.optional(z.string()), range: z.optional(z.object({ start: textPosition, end: textPosition })) }),
  returns<{ side: 'source' | 'target'; proposals: string[] }>(),
);

export const changeTerms = defineRequest(
  'changeTerms',
  z.object({ pair: pairId, change: z.enum(['add', 'remove']), terms: z.array(term) }),
  returns<null>(),
);

/** `share` is the part of the source's uses that have this translation, from 0 to 1. */
export const listTermCandidates = defineRequest(
  'listTermCandidates',
  z.object({ pair: pairId }),
  returns<{ source: string; target: string; count: number; share: number }[]>(),
);
