import { mkdir } from 'node:fs/promises';
import path from 'node:path';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { InputError } from '../../../engine/core/errors';
import { formatOfName } from '../../../formats/detect';
import { EditableText } from '../../../formats/io/editable';
import { readBytes, readText } from '../../../formats/io/input';
import { findPartners } from '../../../project/corpora/partners';
import { summaryWarnings } from '../../../project/corpora/read';
import { destinationOf } from '../../../project/documents/destination';
import { exportTmx } from '../../../project/documents/export-tmx';
import { pretranslateFile } from '../../../project/documents/pretranslate-file';
import { pretranslateText } from '../../../project/documents/pretranslate-text';
import type { PretranslateOptions } from '../../../project/documents/translating';
import type { Translator } from '../../../project/translation/translator';
import { exportAsTmx, legacyEncoding, planPretranslation, pretranslateDocument, pretranslateToFile } from '../../../protocol/files';
import type { Call } from '../../../protocol/messages';
import type { ServerContext } from '../../context';
import type { Pair } from '../../pair';
import { editsIn } from '../../ranges';
import { fileOf, uriOf } from '../../uris';

/** Where VS Code's name for an encoding is not the usual one without its punctuation. */
const EDITOR_ENCODINGS: Record<string, string> = {
  latin1: 'iso88591', latin2: 'iso88592', big5: 'cp950', ibm866: 'cp866', macintosh: 'macroman', sjis: 'shiftjis', cp932: 'shiftjis', cp949: 'euckr',
};

/** Pre-translation and export. */
export function wholeFiles(context: ServerContext): void {
  const { pairs, documents } = context;
  /** The translations of the document last filled, until a model changes. */
  let recent: { translator: Translator; uri: string; texts: Map<string, string> } | undefined;
  pairs.onDidChangeModel(() => (recent = undefined));

  context.handle(planPretranslation, async ({ pair, uri }) => {
    const { kind, file } = await destinationOf(fileOf(uri), pairs.get(pair).resolved.request);
    return { kind, uri: uriOf(file) };
  });

  context.handle(legacyEncoding, async ({ pair, uri }) => {
    const { source, target, options } = pairs.get(pair).resolved.request;
    const saved = new EditableText(await readBytes(fileOf(uri)), fileOf(uri), { encoding: options?.encoding, languages: [source, target] });
    saved.assertLossless();
    const name = saved.encoding.toLowerCase().replace(/[^a-z\d]/g, '').replace(/^cp(?=125\d)/, 'windows');
    return /^(utf|ucs|(us)?ascii)/.test(name) ? null : (EDITOR_ENCODINGS[name] ?? name);
  });

  context.handle(pretranslateDocument, async ({ pair: id, uri, encoding }, call) => {
    const pair = pairs.get(id);
    const translator = await pair.translator();
    if (recent?.translator !== translator || recent.uri !== uri) recent = { translator, uri, texts: new Map() };
    const { texts } = recent;
    const translate = (text: string): string => texts.get(text) ?? (texts.set(text, translator.translate(text).text).get(text) as string);
    const sourceText = await partnerText(context, pair, fileOf(uri));
    const open = documents.get(uri);
    if (!open) throw new InputError('it was closed before it could be translated', { file: fileOf(uri) });
    const document = TextDocument.create(uri, open.languageId, open.version, open.getText());
    const warnings: string[] = [];
    const options = { ...optionsOf(pair, call, warnings), translate, encoding, sourceText };
    const result = await pretranslateText(document.getText(), fileOf(uri), options);
    if (!result) throw new InputError('it has no targets to fill; name a PO, XLIFF, table or JSON file', { file: fileOf(uri) });
    const edits = editsIn(document, result.edits);
    return { ...result, warnings, uri, version: document.version, edits };
  });

  context.handle(pretranslateToFile, async ({ pair: id, uri, output, unsaved }, call) => {
    const pair = pairs.get(id);
    const translator = await pair.translator();
    const warnings: string[] = [];
    await mkdir(path.dirname(fileOf(output)), { recursive: true });
    const counts = await pretranslateFile(fileOf(uri), fileOf(output), {
      ...optionsOf(pair, call, warnings),
      translate: (text) => translator.translate(text).text,
      encoding: unsaved === undefined ? pair.resolved.request.options?.encoding : 'utf-8',
      unsaved,
    });
    return { ...counts, warnings };
  });

  context.handle(exportAsTmx, async ({ pair: id, files, confirmed, output }, { signal }) => {
    const pair = pairs.get(id);
    const { request } = pair.resolved;
    let written = 0;
    const summaries = await exportTmx(files.map(fileOf), request, fileOf(output), {
      encoding: request.options?.encoding,
      columns: request.options?.columns,
      confirmed: confirmed ? (await pair.translator()).confirmed.all : [],
      onWritten: () => written++,
      signal,
    });
    return { pairs: written, warnings: summaryWarnings(summaries) };
  });
}

function optionsOf(pair: Pair, { signal, report }: Call<{ fraction: number }>, warnings: string[]): Omit<PretranslateOptions, 'translate'> {
  const { root, request } = pair.resolved;
  return {
    pair: request,
    columns: request.options?.columns,
    signal,
    onProgress: (done, total) => report({ fraction: total > 0 ? done / total : 1 }),
    onWarning: (message) => warnings.push(message.replaceAll(root + path.sep, '')),
  };
}

/** The source of a line-parallel or JSON target, with any unsaved changes. */
async function partnerText({ documents }: ServerContext, { resolved: { request } }: Pair, file: string): Promise<string | undefined> {
  const partners = (formatOfName(file) ?? 'json') === 'json' ? await findPartners(file, request) : undefined;
  if (partners?.target !== file) return undefined;
  const open = documents.get(uriOf(partners.source));
  return open?.getText() ?? readText(partners.source, { encoding: request.options?.encoding, languages: [request.source] });
}
