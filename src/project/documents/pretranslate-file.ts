import { stat } from 'node:fs/promises';
import { InputError } from '../../engine/core/errors';
import { formatOfName, formatOfText, isMarkdown } from '../../formats/detect';
import { applyEdits } from '../../formats/document';
import type { DecodeOptions } from '../../formats/io/decoding';
import { EditableText, unencodable } from '../../formats/io/editable';
import { readBytes, readText } from '../../formats/io/input';
import { blankLocale } from '../../formats/json/document';
import { isBlank } from '../../formats/reading';
import type { Columns } from '../../formats/table/columns';
import type { Row } from '../../formats/table/delimited';
import { cellText, TableSplitter } from '../../formats/table/read';
import { statusChange } from '../../formats/table/status';
import { Workbook } from '../../formats/table/xlsx';
import { findPartners } from '../corpora/partners';
import { isSameFile, writeWhole } from './output';
import { pretranslateText, translateProse } from './pretranslate-text';
import { type PretranslateCounts, type PretranslateOptions, translateDistinct } from './translating';

type Result = PretranslateCounts & { readonly bytes: Uint8Array };

/**
 * Writes `file` to `output` with its empty targets filled; they may be one file. Plain text and Markdown are
 * translated whole and need a new file. Nothing is written if it fails or is cancelled.
 */
export async function pretranslateFile(
  file: string,
  output: string,
  options: PretranslateOptions,
): Promise<PretranslateCounts> {
  const before = await versionOf(output);
  const { bytes, ...counts } = await pretranslated(file, output, options);
  if ((await versionOf(output)) !== before) {
    throw new InputError('it changed while it was being translated, so it was left alone; try again', { file: output });
  }
  await writeWhole(output, (write) => write(bytes));
  return counts;
}

const versionOf = (file: string): Promise<string | undefined> =>
  stat(file).then(
    (stats) => (stats.isFile() ? `${stats.mtimeMs} ${stats.size}` : undefined),
    () => undefined,
  );

async function bytesOf(file: string, { unsaved }: PretranslateOptions): Promise<Buffer> {
  return unsaved === undefined ? readBytes(file) : Buffer.from(unsaved);
}

async function pretranslated(file: string, output: string, options: PretranslateOptions): Promise<Result> {
  const format = formatOfName(file);
  if (format === 'mo') throw new InputError('a compiled catalogue cannot be filled; name its PO file', { file });
  if (format === 'json') return fillLocale(file, output, options);
  const bytes = await bytesOf(file, options);
  if (format === 'xlsx') return fillWorkbook(bytes, file, options);
  const saved = new EditableText(bytes, file, decoding(file, [options.pair.source, options.pair.target], options));
  // Prose may be full of tabs, so only a name makes a file a table here.
  const sniffed = isMarkdown(file) ? undefined : formatOfText(saved.text.slice(0, 1 << 16));
  if (format || (sniffed && sniffed !== 'tsv' && sniffed !== 'pipes')) return fill(saved, saved.text, file, options);
  if (await isSameFile(file, output))
    throw new InputError('the translation would replace its source; name another output file', { file });
  const { text, filled } = await translateProse(saved.text, file, options);
  const fits = unencodable(text, saved.encoding).length === 0;
  if (!fits) options.onWarning?.(`${output}: it is saved as UTF-8, since ${saved.encoding} cannot hold the translation`);
  return { bytes: fits ? saved.encode(text) : Buffer.from(text), filled, kept: 0, left: 0 };
}

function decoding(file: string, languages: string[], { encoding, onWarning }: PretranslateOptions): DecodeOptions {
  return { encoding, languages, onWarning: (message) => onWarning?.(`${file}: ${message}`) };
}

async function fill(
  saved: EditableText,
  text: string,
  file: string,
  options: PretranslateOptions,
  sourceText?: string,
): Promise<Result> {
  saved.assertLossless();
  const result = await pretranslateText(text, file, { ...options, encoding: saved.encoding, sourceText });
  const { edits = [], filled = 0, kept = 0, left = 0 } = result ?? {};
  return { bytes: saved.encode(applyEdits(text, edits)), filled, kept, left };
}

/** `file` is the target locale, beside its source; or it is the source, and `output` is filled or started from it. */
async function fillLocale(file: string, output: string, options: PretranslateOptions): Promise<Result> {
  const { pair } = options;
  const open = async (name: string, language: string): Promise<EditableText> =>
    new EditableText(await (name === file ? bytesOf(file, options) : readBytes(name)), name, decoding(name, [language], options));
  const partners = await findPartners(file, pair);
  if (partners?.target === file) {
    const target = await open(file, pair.target);
    if (await isSameFile(partners.source, output))
      throw new InputError('the translation would replace its source; name another output file', { file: output });
    return fill(
      target,
      target.text,
      file,
      options,
      await readText(partners.source, decoding(partners.source, [pair.source], options)),
    );
  }
  if (await isSameFile(file, output)) {
    throw new InputError(
      `it has no ${pair.source} file beside it to translate from; name the ${pair.source} file, with this one as the output`,
      { file },
    );
  }
  const source = await open(file, pair.source);
  if ((await versionOf(output)) === undefined)
    return fill(source, blankLocale(source.text, file, pair.target), file, options, source.text);
  const target = await open(output, pair.target);
  return fill(target, target.text, formatOfName(output) === 'json' ? output : `${output}.json`, options, source.text);
}

async function fillWorkbook(bytes: Buffer, file: string, options: PretranslateOptions): Promise<Result> {
  const book = await Workbook.open(bytes, file);
  const empty: { row: Row; columns: Columns }[] = [];
  let kept = 0;
  const tables = new TableSplitter(
    file,
    options.pair,
    { ...decoding(file, [], options), columns: options.columns },
    (row, columns) => {
      if (!isBlank(cellText(row, columns.target))) kept++;
      else if (!isBlank(cellText(row, columns.source))) empty.push({ row, columns });
    },
  );
  await book.readRows((row) => tables.add(row));
  tables.finish();
  // A formula whose result is blank is still someone's work.
  const open = empty.filter(({ row, columns }) => !row.formulas?.includes(columns.target));
  const translations = await translateDistinct(
    open.map(({ row, columns }) => cellText(row, columns.source)),
    options,
  );
  const changes = open.flatMap(({ row, columns }, i) => [
    { row, column: columns.target, text: translations[i], draft: true },
    ...statusChange(row, columns, 'review').map(([column, text]) => ({ row, column, text, draft: false })),
  ]);
  return { bytes: book.withCells(changes), filled: open.length, kept, left: empty.length - open.length };
}
