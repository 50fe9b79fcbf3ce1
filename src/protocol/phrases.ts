import * as z from 'zod/mini';
import { whole } from './fields';
import { defineRequest, returns, type Span } from './messages';
import { pairId } from './pairs';
import { side, type Side } from './units';

export const PHRASE_SORTS = ['source', 'target', 'count', 'direct', 'inverse', 'directLexical', 'inverseLexical'] as const;
export type PhraseSort = (typeof PHRASE_SORTS)[number];

const query = z.string().check(z.maxLength(10_000));
const forms = z.array(z.string()).check(z.minLength(1));
const page = { offset: whole, limit: z.int().check(z.gte(1), z.lte(500)) };

export interface Page<Row> {
  total: number;
  rows: Row[];
}

export interface PhraseRow {
  source: string;
  target: string;
  /** The tokens as the model knows them, which name the pair in other requests. */
  sourceForms: string[];
  targetForms: string[];
  count: number;
  /** p(target | source) and p(source | target), then their lexical weights. */
  direct: number;
  inverse: number;
  directLexical: number;
  inverseLexical: number;
  rule?: 'pin' | 'ban';
}

/** With neither `source` nor `target`, it lists the pairs that could translate a part of `sentence`. */
export const searchPhrases = defineRequest(
  'searchPhrases',
  z.object({
    pair: pairId,
    source: query,
    target: query,
    sentence: z.optional(query),
    whole: z.optional(z.boolean()),
    onlyRules: z.optional(z.boolean()),
    sort: z.optional(z.object({ by: z.enum(PHRASE_SORTS), descending: z.boolean() })),
    ...page,
  }),
  returns<Page<PhraseRow> & { partial: boolean }>(),
);

/** Without a rule, it clears the pair's. */
export const setPhraseRule = defineRequest(
  'setPhraseRule',
  z.object({ pair: pairId, source: forms, target: forms, rule: z.optional(z.enum(['pin', 'ban'])) }),
  returns<null>(),
);

export interface CorpusPlace {
  uri: string;
  line: number;
  /** "corpus/help.en:12". */
  label: string;
}

export type ConcordanceRow = Record<Side, { text: string; marks: Span[]; place: CorpusPlace }>;

/** The places of a phrase pair, or of any text. Text with no side is looked for in the source, and then in the target. */
export const getConcordance = defineRequest(
  'concordance',
  z.object({
    pair: pairId,
    of: z.union([z.object({ source: forms, target: forms }), z.object({ text: query, side: z.optional(side) })]),
    ...page,
  }),
  returns<Page<ConcordanceRow>>(),
);

/** What the extension tells the phrase table's page. */
export interface PhrasesInput {
  /** The segment in focus. */
  sentence?: string;
  /** The last command's search. The page acts on each `id` once. */
  search?: { id: string } & ({ source?: string; target?: string } | { text: string; side?: Side });
}
