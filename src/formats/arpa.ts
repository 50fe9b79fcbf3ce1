// Back-off n-gram models as text, as KenLM, SRILM and IRSTLM write them. The file has logarithms to base 10.
import { createReadStream } from 'node:fs';
import { text as streamText } from 'node:stream/consumers';
import { InputError, type Place } from '../engine/core/errors';
import { checkVocabularySize, SENTENCE_END, SENTENCE_START, UNKNOWN } from '../engine/corpus/vocabulary';
import { BackoffBuilder } from '../engine/lm/backoff-builder';
import type { NgramData } from '../engine/lm/ngram-model';
import { shortened } from './excerpt';
import type { DecodeOptions } from './io/decoding';
import { detached, isFile } from './io/input';
import { lineBatches } from './io/lines';
import { formatCount } from './limits';
import { formatNumber, parseNumber, splitWords } from './moses/fields';

export interface ArpaReading extends DecodeOptions {
  /** A word's id, given its spelling in the file in NFC. Undefined leaves out the n-grams that hold it. */
  idOf(word: string): number | undefined;
  /** What an unknown word scores in a model with no <unk>: as its rarest word, or -100 as in KenLM. */
  readonly missingUnknown: 'rarest' | 'kenlm';
}

const MARKS = new Map([['<unk>', UNKNOWN], ['<UNK>', UNKNOWN], ['<s>', SENTENCE_START], ['</s>', SENTENCE_END]]);
const HIGHEST_ORDER = 20;
/** Stands for the logarithm of 0. */
const NEVER = -99;
const KENLM_UNKNOWN = -100;

export async function readArpa(file: string, reading: ArpaReading): Promise<BackoffBuilder> {
  if (await isKenlmBinary(file)) {
    throw new InputError("this is KenLM's binary format; name the ARPA file that it was built from", { file });
  }
  const parser = new ArpaParser(reading);
  let line = 0;
  for await (const batch of lineBatches(file, reading)) for (const text of batch) parser.take(text, { file, line: ++line });
  return parser.finish({ file, line: line || undefined });
}

async function isKenlmBinary(file: string): Promise<boolean> {
  // A pipe can be read only once.
  return (await isFile(file)) && (await streamText(createReadStream(file, { end: 6 })).catch(() => '')) === 'mmap lm';
}

class ArpaParser {
  private readonly builder = new BackoffBuilder();
  private readonly ids = new Map<string, number | undefined>(MARKS);
  /** By order from 1; undefined before the line \data\. */
  private declared: number[] | undefined;
  private order = 0;
  private count = 0;
  private ended = false;
  private rarest = 0;
  private withUnknown = 0;

  constructor(private readonly reading: ArpaReading) {}

  take(text: string, place: Place): void {
    const fields = splitWords(text);
    if (fields.length === 0 || this.ended) return;
    if (!this.declared) this.declared = fields[0] === '\\data\\' ? [] : undefined;
    else if (fields[0].startsWith('\\')) this.startSection(fields[0], this.declared, place);
    else if (this.order === 0) this.declare(fields.join(''), this.declared, place);
    else this.addNgram(fields, place);
  }

  finish(place: Place): BackoffBuilder {
    const { builder, reading } = this;
    if (!this.declared) throw new InputError('it has no line \\data\\; name a language model in ARPA format', { file: place.file });
    if (!this.ended) throw new InputError('it stops before the line \\end\\; copy or build the model again', place);
    if (!builder.has(SENTENCE_END)) throw new InputError('it has no </s>; build the model with sentence marks', { file: place.file });
    if (!builder.has(UNKNOWN)) builder.add([UNKNOWN], Math.LN10 * (reading.missingUnknown === 'kenlm' ? KENLM_UNKNOWN : this.rarest), 0);
    if (this.withUnknown > 0) reading.onWarning?.(`left out ${formatCount(this.withUnknown)} longer n-grams that hold <unk>`);
    return builder;
  }

  private declare(text: string, declared: number[], place: Place): void {
    const [, order, count] = /^ngram(\d+)=(\d+)$/.exec(text) ?? [];
    if (Number(order) !== declared.length + 1) throw new InputError(`expected "ngram ${declared.length + 1}=COUNT" or \\1-grams: here`, place);
    if (declared.push(Number(count)) > HIGHEST_ORDER) throw new InputError(`the highest order is ${HIGHEST_ORDER}; build a smaller model`, place);
  }

  private startSection(heading: string, declared: number[], place: Place): void {
    if (this.order > 0 && this.count !== declared[this.order - 1]) {
      const [found, stated] = [this.count, declared[this.order - 1]].map(formatCount);
      throw new InputError(`there are ${found} ${this.order}-grams before this line, but the header says ${stated}; build the model again`, place);
    }
    const expected = this.order < declared.length ? `\\${this.order + 1}-grams:` : '\\end\\';
    if (heading !== expected) throw new InputError(`expected ${expected} here, going by the counts in the header`, place);
    this.ended = this.order++ === declared.length;
    this.count = 0;
  }

  private addNgram(fields: string[], place: Place): void {
    const { order } = this;
    if (fields.length !== order + 1 && fields.length !== order + 2) {
      throw new InputError(`expected a log probability, ${order} ${order === 1 ? 'word' : 'words'} and perhaps a back-off weight`, place);
    }
    this.count++;
    const logProbability = parseLogarithm(fields[0], 'log probability', place);
    const backoff = fields.length === order + 2 ? parseLogarithm(fields[order + 1], 'back-off weight', place) : 0;
    if (order === 1 && logProbability > NEVER) this.rarest = Math.min(this.rarest, logProbability);
    const words = fields.slice(1, order + 1).map((word) => this.idOf(word, place));
    if (order > 1 && words.includes(UNKNOWN)) this.withUnknown++;
    else if (!words.includes(undefined)) this.builder.add(words as number[], Math.LN10 * logProbability, Math.LN10 * backoff);
  }

  private idOf(word: string, place: Place): number | undefined {
    const known = this.ids.get(word);
    if (known !== undefined || this.ids.has(word)) return known;
    if (this.order > 1) throw new InputError(`"${shortened(word)}" is not among the 1-grams; build the model again`, place);
    checkVocabularySize(this.ids.size, place);
    const spelling = detached(word);
    this.ids.set(spelling, this.reading.idOf(spelling.normalize()));
    return this.ids.get(word);
  }
}

function parseLogarithm(text: string, what: string, place: Place): number {
  return /^-inf(?:inity)?$/i.test(text) ? NEVER : Math.max(-1e6, Math.min(1e6, parseNumber(text, what, place)));
}

/** `spell` is asked for ordinary words only. */
export function* arpaLines(model: NgramData, spell: (word: number) => string): Generator<string> {
  const { orderStarts, words, logProbabilities, backoffs } = model;
  const marks = ['<unk>', '<s>', '</s>'];
  const counts = orderStarts.slice(1).map((end, shorter) => end - orderStarts[shorter]);
  // KenLM loads no model without a section of 2-grams.
  if (counts.length === 1) counts.push(0);
  const contexts = contextsOf(model);
  const phrase = (node: number): string => (node < orderStarts[1] ? marks[node] ?? spell(node) : `${phrase(contexts[node])} ${phrase(words[node])}`);
  const decimal = (value: number): string => formatNumber(Math.max(NEVER, value / Math.LN10));
  yield `\\data\\\n${counts.map((count, shorter) => `ngram ${shorter + 1}=${count}\n`).join('')}`;
  for (const [shorter, count] of counts.entries()) {
    yield `\n\\${shorter + 1}-grams:\n`;
    for (let node = orderStarts[shorter]; node < orderStarts[shorter] + count; node++) {
      const backoff = node < backoffs.length ? `\t${decimal(backoffs[node])}` : '';
      yield `${decimal(node === SENTENCE_START ? -Infinity : Math.min(0, logProbabilities[node]))}\t${phrase(node)}${backoff}\n`;
    }
  }
  yield '\n\\end\\\n';
}

function contextsOf({ words, childStarts }: NgramData): Int32Array {
  const contexts = new Int32Array(words.length);
  for (let node = 0; node + 1 < childStarts.length; node++) contexts.fill(node, childStarts[node], childStarts[node + 1]);
  return contexts;
}
