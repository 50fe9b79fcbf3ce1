// What a page checks the extension's inputs and results with. Only pages import this.
import * as z from 'zod/mini';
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
const [texts, numbers] = [z.array(text), z.array(number)];
const span = z.object({ start: number, end: number });
const links = z.array(z.tuple([number, number]));
const box = z.object({ sourceStart: number, sourceEnd: number, targetStart: number, targetEnd: number });
const place = z.object({ uri: text, line: number, label: text });
const alignerView = z.object({ aligner: text, links, posteriors: numbers });
const features = z.array(z.object({ name: text, description: text }));
const scoring = z.object({ source: text, system: text, systems: texts, features, weights });
const subjectiveScore = z.object({ sser: z.optional(number), rated: number, outputs: number });
const namedFiles = z.array(z.object({ uri: text, name: text }));
const tokenizer = z.enum(SCORE_TOKENIZERS);
const estimate = z.object({ value: number, low: number, high: number });

/** The schema of a request's result. A request that is not listed here gives a page null. */
export function resultSchema({ method }: Pick<AnyRequest, 'method'>): z.ZodMiniType {
  return RESULTS.get(method) ?? z.null();
}

const RESULTS = new Map([
  result(getAlignment, z.extend(alignerView, {
    source: text, target: text, words: z.record(side, z.array(span)), origin: z.enum(['corpus', 'translation', 'new']), place: z.optional(place),
    corrected: flag, boxes: z.array(box), pairs: z.array(box),
    segments: z.optional(z.array(z.extend(box, { probability: number }))), second: z.optional(alignerView),
  })),
  result(listAligners, z.object({ all: z.array(z.object({ name: text, description: text })), configured: text })),
  result(prepareAligner, flag),
  result(chooseGold, z.nullable(z.object({ uri: text, corpus: text, firstLine: number }))),
  result(scoreGold, z.object({
    pairs: number,
    scores: z.array(z.object({ aligner: text, errorRate: number, precision: number, recall: number, here: z.optional(number) })),
    links: z.optional(z.object({ sure: links, possible: links })),
  })),
  result(searchPhrases, z.object({
    total: number, partial: flag,
    rows: z.array(z.object({
      source: text, target: text, sourceForms: texts, targetForms: texts, rule: z.optional(z.enum(['pin', 'ban'])),
      count: number, direct: number, inverse: number, directLexical: number, inverseLexical: number,
    })),
  })),
  result(getConcordance, z.object({ total: number, rows: z.array(z.record(side, z.object({ text, marks: z.array(span), place }))) })),
  result(getNbest, z.extend(scoring, {
    inUse: weights,
    candidates: z.array(z.object({
      text, values: numbers, phrases: z.array(z.record(side, span)), match: z.optional(number), quality: z.optional(number),
    })),
    matches: z.array(z.object({
      source: text, target: text, percent: number, confirmed: flag,
      origin: z.object({ uri: text, name: text, line: number }), differences: z.array(z.object({ query: span, match: span })),
    })),
  })),
  result(scoreRatedSources, subjectiveScore),
  result(getRatings, z.array(z.extend(subjectiveScore, { qualities: z.array(z.nullable(number)) }))),
  result(getLattice, z.extend(scoring, {
    parts: z.array(span), part: number, nodeCount: number, unprunedArcs: number,
    arcs: z.array(z.object({ from: number, to: number, source: span, target: text, posterior: number, values: numbers, path: number })),
    paths: z.array(z.object({ text, arcs: numbers, loss: number })),
  })),
  result(getWeights, z.object({ system: text, features, tuned: weights, inUse: weights, presets: z.array(z.object({ name: text, weights })) })),
  result(decodeDevSet, z.object({ bleu: number, sentences: number })),
  result(estimateDevBleu, z.nullable(number)),
  result(listSystems, z.object({
    systems: z.array(z.object({ name: text, description: text, trained: flag, heldOutBleu: z.optional(number), presets: texts })),
    configured: texts, tuningPairs: number, tokenizer,
  })),
  result(findTestSets, namedFiles),
  result(browseFiles, namedFiles),
]);

/** Has the compiler hold a schema to the type that its request declares. */
function result<Params, Result, Progress>({ method }: Request<Params, Result, Progress>, schema: z.ZodMiniType<NoInfer<Result>>): [string, z.ZodMiniType] {
  return [method, schema];
}

export const gridInput: z.ZodMiniType<GridInput> = z.object({ pair: z.optional(text), source: text, target: z.optional(text), system: z.optional(text) });

export const phrasesInput: z.ZodMiniType<PhrasesInput> = z.partial(z.object({
  sentence: text,
  search: z.union([z.object({ id: text, text, side: z.optional(side) }), z.strictObject({ id: text, source: z.optional(text), target: z.optional(text) })]),
}));

export const sentenceInput: z.ZodMiniType<SentenceInput> =
  z.partial(z.object({ subject: z.object({ pair: text, source: text }), system: text, trial: weights, dragged: weights }));

export const weightsInput: z.ZodMiniType<WeightsInput> = z.partial(z.object({
  trial: weights,
  tuning: z.object({
    method: z.enum(TUNERS), state: z.enum(['running', 'done', 'cancelled', 'failed']), fraction: number, message: z.optional(text),
    points: z.array(z.object({ round: number, bleu: number, bestBleu: number })),
  }),
}));

export const compareInput: z.ZodMiniType<CompareInput> = z.partial(z.object({
  trial: z.object({ system: text, preset: z.optional(text), weights: z.optional(weights) }),
  trialComparedAt: number,
  running: z.object({ stage: text, fraction: number }),
  failure: failureSchema,
  result: z.object({
    pair: text, testSet: text, tokenizer, lowercase: flag, sources: texts, references: z.array(texts), notes: texts,
    systems: z.array(z.object({
      label: text, system: text, outputs: texts, edits: numbers,
      scores: z.record(z.enum(METRICS), z.extend(estimate, { difference: z.optional(z.extend(estimate, { p: number })) })),
    })),
  }),
}));
