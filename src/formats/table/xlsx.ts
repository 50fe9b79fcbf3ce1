// Excel workbooks: a zip of XML parts.
import path from 'node:path';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { InputError } from '../../engine/core/errors';
import { applyEdits, insertion, type TextEdit } from '../document';
import { groupBy } from '../../engine/core/group-by';
import { Decoder } from '../io/decoding';
import { detached } from '../io/input';
import { EXPANDS_TOO_FAR, expandsTooFar, formatMegabytes, LIMITS } from '../limits';
import { tagLike } from '../xml/edits';
import { attribute, child, childrenNamed, readXml, scanXml, type XmlElement } from '../xml/reader';
import { allText, escapeXml } from '../xml/text';
import type { Row } from './delimited';

export interface CellChange {
  readonly row: Row;
  readonly column: number;
  readonly text: string;
  /** Sets the text in amber italics. */
  readonly draft: boolean;
}

export class Workbook {
  /** Each sheet's name and part. */
  private readonly sheets = new Map<string, string>();
  private readonly strings: string[] = [];

  private constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string,
  ) {}

  static async open(bytes: Uint8Array, file: string): Promise<Workbook> {
    const book = new Workbook(bytes, file);
    const main = (await book.relationships('')).find(({ type }) => type === 'officeDocument')?.part ?? 'xl/workbook.xml';
    const related = await book.relationships(main);
    await book.read(main, 'workbook', 'sheet', (sheet) => {
      const id = Object.entries(sheet.attributes).find(([name]) => name.endsWith(':id'))?.[1];
      const part = related.find((relation) => relation.id === id && relation.type === 'worksheet')?.part;
      if (part) book.sheets.set(attribute(sheet, 'name') ?? part, part);
    });
    const shared = related.find(({ type }) => type === 'sharedStrings');
    if (shared) await book.read(shared.part, 'sst', 'si', (item) => void book.strings.push(detached(richText(item))));
    return book;
  }

  async readRows(onRow: (row: Row) => void): Promise<void> {
    for (const [sheet, part] of this.sheets) {
      let line = 0;
      await this.read(part, 'worksheet', 'row', (row) => {
        line = Number(row.attributes.r) || line + 1;
        const cells: string[] = [];
        const formulas: number[] = [];
        for (const [column, cell] of cellsOf(row)) {
          const text = this.cellValue(cell);
          if (text !== '') cells[column] = text;
          if (child(cell, 'f')) formulas.push(column);
        }
        onRow({ line, sheet, formulas, cells: Array.from(cells, (cell) => cell ?? '') });
      });
    }
  }

  /** A copy with these cells set, as strings, which no spreadsheet evaluates. Every other part keeps its bytes. */
  withCells(changes: readonly CellChange[]): Uint8Array {
    if (changes.length === 0) return this.bytes;
    const parts = this.unzip(() => true);
    for (const [sheet, own] of groupBy(changes, ({ row }) => row.sheet)) {
      const part = this.sheets.get(sheet ?? '') as string;
      const text = new Decoder(this.file).decode(Buffer.from(parts[part]), true);
      const byLine = groupBy(own, ({ row }) => row.line);
      const edits: TextEdit[] = [];
      let line = 0;
      scanXml(text, this.file, {
        root: 'worksheet',
        records: ['row'],
        onRecord(row) {
          line = Number(row.attributes.r) || line + 1;
          for (const change of byLine.get(line)?.sort((a, b) => a.column - b.column) ?? [])
            edits.push(cellEdit(row, line, change));
        },
      });
      parts[part] = strToU8(applyEdits(text, edits));
    }
    return zipSync(parts, { mtime: new Date(1980, 0, 2) });
  }

  private cellValue(cell: XmlElement): string {
    const value = allText(child(cell, 'v'));
    switch (cell.attributes.t) {
      case 's':
        return value === '' ? '' : (this.strings[Number(value)] ?? this.refuse());
      case 'inlineStr':
        return richText(child(cell, 'is'));
      case 'b':
        return value === '1' ? 'TRUE' : 'FALSE';
      case 'e':
        return '';
      default:
        return unescapeExcel(value);
    }
  }

  private async relationships(part: string): Promise<{ id: string; type: string; part: string }[]> {
    const folder = path.posix.dirname(part);
    const found: { id: string; type: string; part: string }[] = [];
    await this.read(
      path.posix.join(folder, '_rels', `${path.posix.basename(part)}.rels`),
      'Relationships',
      'Relationship',
      (element) => {
        const target = attribute(element, 'Target') ?? '';
        const { Id: id, Type: type = '' } = element.attributes;
        found.push({
          id,
          type: path.posix.basename(type),
          part: target.startsWith('/') ? target.slice(1) : path.posix.join(folder, target),
        });
      },
    );
    return found;
  }

  private async read(part: string, root: string, record: string, onRecord: (element: XmlElement) => void): Promise<void> {
    const bytes = this.unzip((name) => name === part)[part] ?? this.refuse();
    await readXml(textOfPart(bytes, this.file), this.file, { root, records: [record], onRecord });
  }

  private unzip(wanted: (name: string) => boolean): Record<string, Uint8Array> {
    const { file } = this;
    let total = 0;
    try {
      return unzipSync(this.bytes, {
        filter: ({ name, originalSize }) => {
          if (!wanted(name)) return false;
          if (expandsTooFar(this.bytes.length, (total += originalSize))) throw new InputError(EXPANDS_TOO_FAR, { file });
          if (total > LIMITS.unzippedBytes) {
            throw new InputError(
              `it unpacks to more than the limit of ${formatMegabytes(LIMITS.unzippedBytes)}; save it as CSV`,
              { file },
            );
          }
          return true;
        },
      });
    } catch (error) {
      if (error instanceof InputError) throw error;
      return this.refuse();
    }
  }

  private refuse(): never {
    const isOldOrEncrypted = this.bytes[0] === 0xd0 && this.bytes[1] === 0xcf;
    throw new InputError(
      isOldOrEncrypted
        ? 'this workbook has a password or is in the old .xls format; save it as .xlsx without a password'
        : 'this is not an xlsx workbook, or it is damaged; save it again from the spreadsheet',
      { file: this.file },
    );
  }
}

const PIECE_BYTES = 1 << 18;
const MOST_COLUMNS = 16_384;

function* textOfPart(bytes: Uint8Array, file: string): Generator<string> {
  const decoder = new Decoder(file);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    yield decoder.decode(Buffer.from(bytes.subarray(at, at + PIECE_BYTES)), at + PIECE_BYTES >= bytes.length);
  }
}

/** Without the phonetic guides of Japanese text, which sit in `<rPh>`. */
function richText(item: XmlElement | undefined): string {
  const runs = item ? [item, ...childrenNamed(item, 'r')] : [];
  return unescapeExcel(runs.map((run) => allText(child(run, 't'))).join('')).replaceAll('\r\n', '\n');
}

const unescapeExcel = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));

function cellsOf(row: XmlElement): [column: number, cell: XmlElement][] {
  let column = -1;
  return childrenNamed(row, 'c').map((cell) => {
    const letters = /^[A-Z]{1,3}/.exec(cell.attributes.r ?? '')?.[0];
    column = letters ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1 : column + 1;
    return [Math.min(column, MOST_COLUMNS), cell];
  });
}

const columnName = (column: number): string =>
  (column < 26 ? '' : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

function cellEdit(row: XmlElement, line: number, { column, text: value, draft }: CellChange): TextEdit {
  const [at, next] = cellsOf(row).find(([other]) => other >= column) ?? [];
  const old = at === column ? next : undefined;
  const run = `<t xml:space="preserve">${escapeXml(value.replace(/_(?=x[\dA-F]{4}_)/gi, '_x005F_'))}</t>`;
  const style = old?.attributes.s ? ` s="${Number(old.attributes.s)}"` : '';
  const content = draft ? `<r><rPr><i/><color rgb="FFB45F06"/></rPr>${run}</r>` : run;
  const xml = `<c r="${columnName(column)}${line}"${style} t="inlineStr"><is>${content}</is></c>`.replace(
    /<\/?/g,
    (start) => start + tagLike(row, ''),
  );
  if (old) return { start: old.start, end: old.end, text: xml };
  return insertion(next?.start ?? row.contentEnd, xml);
}
