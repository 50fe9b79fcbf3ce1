import { type Format, formatOfName, formatOfText, isMarkdown } from './detect';
import { BilingualDocument, type DocumentOptions, type ParsedDocument, type Unit } from './document';
import { parseJsonDocument } from './json/document';
import { parseParallelDocument } from './parallel';
import { parsePoDocument } from './po/document';
import { parseTableDocument } from './table/document';
import { parseTmxDocument } from './tmx';
import { parseXliffDocument } from './xliff/document';

const PARSERS: Partial<Record<Format, (text: string, file: string, options: DocumentOptions) => ParsedDocument<Unit>>> = {
  po: parsePoDocument,
  xliff: parseXliffDocument,
  tmx: parseTmxDocument,
  csv: parseTableDocument,
  tsv: parseTableDocument,
  json: parseJsonDocument,
  parallel: parseParallelDocument,
};

/**
 * The units of a file's text, or undefined if it is not bilingual. For JSON and line-parallel files, `text` is the
 * target's and `options.sourceText` the source's. A syntax error is left in `fault`; an InputError is thrown only for a
 * table without the pair's columns, a wrong root element or a limit.
 */
export function parseDocument(text: string, file: string, options: DocumentOptions): BilingualDocument | undefined {
  if (isMarkdown(file)) return undefined;
  const hasSibling = options.sourceText !== undefined;
  const format = formatOfName(file) ?? (hasSibling ? 'parallel' : formatOfText(text.slice(0, 1 << 16)));
  const parse = format === 'json' && !hasSibling ? undefined : format && PARSERS[format];
  return format && parse && new BilingualDocument(format, text, parse(text, file, options));
}
