// What a page checks the extension's inputs and results with. Only pages import this.
import * as z from 'zod';
import { chooseGold, getAlignment, listAligners, prepareAligner, scoreGold, type GridInput } from './alignment';
import { failureSchema } from './failure';
import { getLattice } from './lattice';
import type { AnyRequest, Request } from './messages';
import { getNbest, getRatings, scoreRatedSources, type SentenceInput } from './nbest';
import { getConcordance, searchPhrases, type PhrasesInput } from './phrases';
import { browseFiles, findTestSets, listSystems, METRICS, SCORE_TOKENIZERS, type CompareInput } from './systems';
import { side } from './units';
import { decodeDevSet, estimateDevBleu, getWeights, TUNERS, weights, type WeightsInput } from './weights';

const [text, number, flag] = [z.string(), z.number(), z.boolean()];
const [texts, numbers] = [text.array(), number.array()];
const span = z.object({ start: number, end: number });
const links = z.tuple([number, number]).array();
const box = z.object({ sourceStart: number, sourceEnd: number, targetStart: number, targetEnd: number });
const place = z.object({ uri: text, line: number, label: text });
const alignerView = z.object({ aligner: text, links, posteriors: numbers });
const features = z.object({ name: text, description: text }).array();
const scoring = z.object({ source: text, system: text, systems: texts, features, weights });
const subjectiveScore = z.object({ sser: number.optional(), rated: number, outputs: number });
const namedFiles = z.object({ uri: text, name: text }).array();
const tokenizer = z.enum(SCORE_TOKENIZERS);
const estimate = z.object({ value: number, low: number, high: number });

/** The schema of a request's result. A request that is not listed here gives a page null. */
export function resultSchema({ method }: Pick<AnyRequest, 'method'>): z.ZodType {
  return RESULTS.get(method) ?? z.null();
}

const RESULTS = new Map([
  result(getAlignment, alignerView.extend({
    source: text, target: text, words: z.record(side, span.array()), origin: z.enum(['corpus', 'translation', 'new']), place: place.optional(),
    corrected: flag, boxes: box.array(), pairs: box.array(), segments: box.extend({ probability: number }).array().optional(), second: alignerView.optional(),
  })),
  result(listAligners, z.object({ all: z.object({ name: text, description: text }).array(), configured: text })),
  result(prepareAligner, flag),
  result(chooseGold, z.object({ uri: text, corpus: text, firstLine: number }).nullable()),
  result(scoreGold, z.object({
    pairs: number,
    scores: z.object({ aligner: text, errorRate: number, precision: number, recall: number, here: number.optional() }).array(),
    links: z.object({ sure: links, possible: links }).optional(),
  })),
  result(searchPhrases, z.object({
    total: number, partial: flag,
    rows: z.object({
      source: text, target: text, sourceForms: texts, targetForms: texts, rule: z.enum(['pin', 'ban']).optional(),
      count: number, direct: number, inverse: number, directLexical: number, inverseLexical: number,
    }).array(),
  })),
  result(getConcordance, z.object({ total: number, rows: z.record(side, z.object({ text, marks: span.array(), place })).array() })),
  result(getNbest, scoring.extend({
    inUse: weights,
    candidates: z.object({
      text, values: numbers, phrases: z.record(side, span).array(), match: number.optional(), quality: number.optional(),
    }).array(),
    matches: z.object({
      source: text, target: text, percent: number, confirmed: flag,
      origin: z.object({ uri: text, name: text, line: number }), differences: z.object({ query: span, match: span }).array(),
    }).array(),
  })),
  result(scoreRatedSources, subjectiveScore),
  result(getRatings, subjectiveScore.extend({ qualities: number.nullable().array() }).array()),
  result(getLattice, scoring.extend({
    parts: span.array(), part: number, nodeCount: number, unprunedArcs: number,
    arcs: z.object({ from: number, to: number, source: span, target: text, posterior: number, values: numbers, path: number }).array(),
    paths: z.object({ text, arcs: numbers, loss: number }).array(),
  })),
  result(getWeights, z.object({ system: text, features, tuned: weights, inUse: weights, presets: z.object({ name: text, weights }).array() })),
  result(decodeDevSet, z.object({ bleu: number, sentences: number })),
  result(estimateDevBleu, number.nullable()),
  result(listSystems, z.object({
    systems: z.object({ name: text, description: text, trained: flag, heldOutBleu: number.optional(), presets: texts }).array(),
    configured: texts, tuningPairs: number, tokenizer,
  })),
  result(findTestSets, namedFiles),
  result(browseFiles, namedFiles),
]);

/** Has the compiler hold a schema to the type that its request declares. */
function result<Params, Result, Progress>({ method }: Request<Params, Result, Progress>, schema: z.ZodType<NoInfer<Result>>): [string, z.ZodType] {
  return [method, schema];
}

export const gridInput: z.ZodType<GridInput> = z.object({ pair: text.optional(), source: text, target: text.optional(), system: text.optional() });

export const phrasesInput: z.ZodType<PhrasesInput> = z.object({
  sentence: text,
  search: z.union([z.object({ id: text, text, side: side.optional() }), z.strictObject({ id: text, source: text.optional(), target: text.optional() })]),
}).partial();

export const sentenceInput: z.ZodType<SentenceInput> =
  z.object({ subject: z.object({ pair: text, source: text }), system: text, trial: weights, dragged: weights }).partial();

export const weightsInput: z.ZodType<WeightsInput> = z.object({
  trial: weights,
  tuning: z.object({
    method: z.enum(TUNERS), state: z.enum(['running', 'done', 'cancelled', 'failed']), fraction: number, message: text.optional(),
    points: z.object({ round: number, bleu: number, bestBleu: number }).array(),
  }),
}).partial();

export const compareInput: z.ZodType<CompareInput> = z.object({
  trial: z.object({ system: text, preset: text.optional(), weights: weights.optional() }),
  trialComparedAt: number,
  running: z.object({ stage: text, fraction: number }),
  failure: failureSchema,
  result: z.object({
    pair: text, testSet: text, tokenizer, lowercase: flag, sources: texts, references: texts.array(), notes: texts,
    systems: z.object({
      label: text, system: text, outputs: texts, edits: numbers,
      scores: z.record(z.enum(METRICS), estimate.extend({ difference: estimate.extend({ p: number }).optional() })),
    }).array(),
  }),
}).partial();
