// Word links as aligners print them: a line for each pair, such as "0-0 1-2", counted from 0 with the source first.
import { InputError, type Place } from '../engine/core/errors';
import { MAX_POSITION, parseLinks } from '../engine/corpus/links';
import { shortened } from './excerpt';
import type { DecodeOptions } from './io/decoding';
import { lineBatches } from './io/lines';
import { formatCount } from './limits';

/** Gives the number of lines. */
export async function readWordLinks(file: string, onLinks: (links: Int32Array) => void, options?: DecodeOptions): Promise<number> {
  let line = 0;
  for await (const batch of lineBatches(file, options)) for (const text of batch) onLinks(linksOf(text, { file, line: ++line }));
  return line;
}

export function linksOf(text: string, place: Place): Int32Array {
  const links = parseLinks(text);
  if (links) return links;
  const stray = shortened(text.split(/\s+/).find((field) => !parseLinks(field)) ?? text);
  throw new InputError(`"${stray}" is not a word link; write links as in "0-0 1-2", with positions below ${formatCount(MAX_POSITION)}`, place);
}
