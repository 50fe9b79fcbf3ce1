// Moses's phrase and reordering tables: a pair a line, as "source ||| target ||| scores", and perhaps "||| links".
import { InputError, type Place } from '../../engine/core/errors';
import { formatLinks, linkSource, linkTarget } from '../../engine/corpus/links';
import type { DecodeOptions } from '../io/decoding';
import { lineBatches } from '../io/lines';
import { PIPES } from '../pipes';
import { linksOf } from '../word-links';
import { formatNumber, parseNumber, splitWords, unescapeWord } from './fields';

export interface TableLine {
  /** Unescaped, and in NFC. They are slices of large strings: see `detached`. */
  readonly source: readonly string[];
  readonly target: readonly string[];
  /** Natural logarithms of what the file holds. */
  readonly scores: readonly number[];
  readonly links: ArrayLike<number>;
}

export interface TableLayout {
  readonly scoreCount: number;
  /** A reordering table may be conditioned on the source phrase alone. */
  readonly sourceOnly?: boolean;
  /** Target words are "surface|other|factors". */
  readonly factored?: boolean;
}

/** Moses's floor for a logarithm. */
export const LOWEST_SCORE = -100;

export async function readMosesTable(file: string, layout: TableLayout, onLine: (line: TableLine) => void, options?: DecodeOptions): Promise<void> {
  let line = 0;
  for await (const batch of lineBatches(file, options)) {
    for (const text of batch) {
      line++;
      if (text.trim() !== '') onLine(parseTableLine(text, layout, { file, line }));
    }
  }
}

function parseTableLine(text: string, { scoreCount, sourceOnly, factored }: TableLayout, place: Place): TableLine {
  const fields = text.normalize().split(PIPES);
  if (sourceOnly) fields.splice(1, 0, '');
  const source = splitWords(fields[0]).map(unescapeWord);
  if (fields.length < 3 || source.length === 0) {
    throw new InputError(`expected "source ${sourceOnly ? '' : '||| target '}||| scores" here; name a table in Moses's text format`, place);
  }
  const target = splitWords(fields[1]).map((word) => unescapeWord(factored ? word.split('|')[0] : word));
  const scores = splitWords(fields[2]).map((score) => logScore(score, place));
  if (scores.length !== scoreCount) {
    throw new InputError(`this line has ${scores.length} scores, but moses.ini gives the table ${scoreCount}; correct one of the two`, place);
  }
  const links = linksOf(fields[3] ?? '', place);
  if (links.some((packed) => linkSource(packed) >= source.length || linkTarget(packed) >= target.length)) {
    throw new InputError('a word link points past the end of its phrase; build the table again', place);
  }
  return { source, target, scores, links };
}

function logScore(text: string, place: Place): number {
  const score = parseNumber(text, 'score', place);
  if (score < 0) throw new InputError(`the score ${text} is negative; a table holds probabilities, not their logarithms`, place);
  return Math.max(LOWEST_SCORE, Math.log(score));
}

/** The phrases are escaped already, and the scores are logarithms. */
export function formatTableLine(source: string, target: string, scores: readonly number[], links?: ArrayLike<number>): string {
  const fields = [source, target, scores.map((score) => formatNumber(Math.exp(score))).join(' '), ...(links ? [formatLinks(links)] : [])];
  return `${fields.join(` ${PIPES} `)}\n`;
}
