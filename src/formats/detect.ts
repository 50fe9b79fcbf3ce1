import { splitLines } from './io/lines';
import { PIPES } from './pipes';
import { isBlank } from './reading';

export type Format = 'tmx' | 'xliff' | 'po' | 'mo' | 'csv' | 'tsv' | 'xlsx' | 'json' | 'pipes' | 'parallel';

const EXTENSIONS: [Format, RegExp][] = [
  ['tmx', /\.tmx$/],
  ['xliff', /\.(\w*xliff?|\w*xlf)$/],
  ['po', /\.pot?$/],
  ['mo', /\.g?mo$/],
  ['csv', /\.csv$/],
  ['tsv', /\.(tsv|tab)$/],
  ['xlsx', /\.xls[xm]$/],
  ['json', /\.(jsonc?|arb)$/],
];

export function formatOfName(file: string): Format | undefined {
  const name = file.toLowerCase().replace(/\.gz$/, '');
  return EXTENSIONS.find(([, pattern]) => pattern.test(name))?.[0];
}

export const isMarkdown = (file: string): boolean => /\.(md|markdown|mdown|mkd)(\.gz)?$/i.test(file);

/** For a file whose name does not tell: `.txt`, `.xml`, `.es-en`. */
export function formatOfText(head: string): Format | undefined {
  const root = /^\s*</.test(head) ? /<(?:\w+:)?(tmx|xliff)[\s>]/.exec(head.slice(0, 8192))?.[1] : undefined;
  if (root) return root as Format;
  if (/^msgid\s+"/m.test(head) && /^msgstr/m.test(head)) return 'po';
  const lines = splitLines(head.slice(0, 1 << 16)).filter((line) => !isBlank(line));
  const mostHold = (mark: string): boolean => lines.filter((line) => line.includes(mark)).length * 2 > lines.length;
  if (mostHold(PIPES)) return 'pipes';
  return mostHold('\t') ? 'tsv' : undefined;
}
