import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { onTestFinished } from 'vitest';
import { applyEdits, type DocumentOptions } from '../../../src/formats/document';
import { parseDocument } from '../../../src/formats/open-document';
import type { LanguagePair } from '../../../src/formats/languages';
import { readCorpora, type ReadOptions, type SegmentPair, summaryWarnings } from '../../../src/project/corpora/read';

export const EN_DE = { source: 'en', target: 'de' };

export type Files = Record<string, string | Uint8Array>;

/** Writes files into a folder that goes when the test ends, and gives the path of any name in it. */
export function folderWith(files: Files) {
  const folder = mkdtempSync(path.join(tmpdir(), 'phrasewright-formats-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const at = (name: string) => path.join(folder, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(at(name)), { recursive: true });
    writeFileSync(at(name), content);
  }
  return at;
}

/** Reads the first of `files` as a corpus. */
export async function read(files: Files, pair: LanguagePair = EN_DE, options?: ReadOptions) {
  const at = folderWith(files);
  const found: SegmentPair[] = [];
  const summaries = await readCorpora([at(Object.keys(files)[0])], pair, (segments) => found.push(segments), options);
  return { found, summaries, pairs: found.map(({ source, target }) => [source, target]), warnings: summaryWarnings(summaries).join('\n') };
}

export function open(text: string, file: string, options?: Partial<DocumentOptions>) {
  return parseDocument(text, file, { pair: EN_DE, ...options })!;
}

/** The text after its units, by index, are given new targets. */
export function written(text: string, file: string, targets: Record<number, string>, state: 'review' | 'done', options?: Partial<DocumentOptions>) {
  const document = open(text, file, options);
  const changes = Object.entries(targets).map(([index, target]) => ({ unit: document.units[Number(index)], text: target }));
  return applyEdits(text, document.edits(changes, state));
}

export const tmx = (units: string) => `<?xml version="1.0"?>\n<tmx version="1.4"><header srclang="en"/><body>\n${units}\n</body></tmx>\n`;

export const tu = (variants: Record<string, string>) =>
  `<tu>${Object.entries(variants).map(([tag, text]) => `<tuv xml:lang="${tag}"><seg>${text}</seg></tuv>`).join('')}</tu>`;

export const xliff12 = (units: string) =>
  `<xliff version="1.2"><file original="a" source-language="en" target-language="de"><body>\n${units}\n</body></file></xliff>\n`;

export const xliff2 = (units: string) => `<xliff version="2.0" srcLang="en" trgLang="de"><file id="f">\n${units}\n</file></xliff>\n`;

export const poHeader = (language = 'de', charset = 'UTF-8', forms = 'nplurals=2; plural=(n != 1);') =>
  `msgid ""\nmsgstr ""\n"Language: ${language}\\n"\n"Content-Type: text/plain; charset=${charset}\\n"\n"Plural-Forms: ${forms}\\n"\n\n`;

/** A workbook from each sheet's rows as XML, and shared strings as the XML inside `<si>`. */
export function workbook(sheets: Record<string, string>, strings: string[] = []) {
  const names = Object.keys(sheets);
  const relation = (id: string, type: string, target: string) => `<Relationship Id="${id}" Type="http://example.org/${type}" Target="${target}"/>`;
  const parts: Record<string, string> = {
    '_rels/.rels': `<Relationships>${relation('a', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="s${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => relation(`s${i}`, 'worksheet', `worksheets/${i}.xml`)).join('')}` +
      `${relation('t', 'sharedStrings', '/xl/strings.xml')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings.map((item) => `<si>${item}</si>`).join('')}</sst>`,
    ...Object.fromEntries(names.map((name, i) => [`xl/worksheets/${i}.xml`, `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}

export const sheetRows = (...rows: string[][]) =>
  rows.map((cells) => `<row>${cells.map((cell) => `<c t="inlineStr"><is><t>${cell}</t></is></c>`).join('')}</row>`).join('');
