// Reference word links: a line for each pair, with sure links as `i-j` and possible ones as `i?j` or `ipj`.
import { type GoldLinks, parseGoldLinks } from '../engine/align/error-rate';
import { InputError } from '../engine/core/errors';
import { shortened } from './excerpt';
import { readText } from './io/input';
import { splitLines } from './io/lines';

/** A blank line is a pair with no links, unless only blank lines follow it. */
export async function readGoldLinks(file: string): Promise<GoldLinks[]> {
  const lines = splitLines((await readText(file)).trimEnd());
  if (lines.length === 0) throw new InputError('it holds no links; write a line such as "0-0 1-2 2?1" for each pair', { file });
  return lines.map((text, index) => {
    const links = parseGoldLinks(text);
    if (links) return links;
    const stray = text.split(/\s+/).find((field) => !parseGoldLinks(field)) ?? text;
    const reason = `"${shortened(stray)}" is not a link; write 0-1 for a sure link and 0?1 for a possible one, with spaces between links`;
    throw new InputError(reason, { file, line: index + 1 });
  });
}
