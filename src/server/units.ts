import path from 'node:path';
import type { Position, TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { InputError } from '../engine/core/errors';
import { formatOfName, formatOfText, isMarkdown } from '../formats/detect';
import { readText } from '../formats/io/input';
import { directionOf, languageFit } from '../formats/languages';
import { parseDocument } from '../formats/open-document';
import { findPartners } from '../project/corpora/partners';
import { typedUnit } from '../project/documents/typed-unit';
import type { BilingualFileInfo, Side } from '../protocol/units';
import { BilingualFile, ON_DISK, UnitAt } from './bilingual-file';
import type { Pair } from './pair';
import type { Pairs } from './pairs';
import { stampFiles } from './stamp';
import { fileOf, uriOf } from './uris';

type Sides<Value> = Record<Side, Value>;

interface Layout {
  /** Those that might fit, the likeliest first. */
  pairs: Pair[];
  uris: Sides<string>;
}

interface Current {
  pairs: Pair[];
  documents: Sides<TextDocument>;
}

interface Parse {
  /** The pairs and options that it was made for. */
  basis: string;
  texts: Sides<string>;
  versions: string;
  file: BilingualFile | undefined;
}

/** The bilingual units of open documents. A partner file that is not open is read from the disk. */
export class Units {
  private readonly layouts = new Map<string, Promise<Layout | undefined>>();
  /** By the target's URI. */
  private readonly parses = new Map<string, Parse>();
  private readonly closedPartners = new Map<string, { stamp: string; document: TextDocument }>();

  constructor(private readonly documents: TextDocuments<TextDocument>, private readonly pairs: Pairs) {
    // This fires too when files come or go.
    pairs.onDidChange(() => this.layouts.clear());
    documents.onDidClose(() => {
      this.layouts.clear();
      this.closedPartners.clear();
      for (const uri of this.parses.keys()) if (!documents.get(uri)) this.parses.delete(uri);
    });
  }

  /** All units. After an edit this parses the whole file, so wait for a pause in typing. */
  async of(uri: string): Promise<BilingualFile | undefined> {
    const current = await this.current(uri);
    return current && this.parse(current);
  }

  /** Cheap for each keystroke: plain typing inside one target parses nothing. */
  async at(uri: string, position: Position): Promise<UnitAt | undefined> {
    return (await this.look(uri, position)).at;
  }

  /** Like `at`, and tells a place between units from a file that has none. */
  async look(uri: string, position: Position): Promise<{ file?: BilingualFileInfo; at?: UnitAt }> {
    const current = await this.current(uri);
    if (!current) return {};
    const typed = this.typedAt(current, uri, position);
    if (typed) return { file: typed.file, at: typed };
    const file = this.parse(current);
    return { file: file?.info, at: file?.unitAt(uri, position) };
  }

  private typedAt({ pairs, documents }: Current, uri: string, position: Position): UnitAt | undefined {
    const { source, target } = documents;
    const last = this.parses.get(target.uri);
    if (uri !== target.uri || !last?.file || last.basis !== basisOf(pairs) || last.versions === versionsOf(documents)) return undefined;
    if (source !== target && source.getText() !== last.texts.source) return undefined;
    const unit = typedUnit(last.file.parsed, last.texts.target, target.getText());
    const at = unit && new UnitAt(last.file.pair, last.file.info, documents, unit, uri, target.offsetAt(position));
    return at?.side === 'target' ? at : undefined;
  }

  private parse({ pairs, documents }: Current): BilingualFile | undefined {
    const [basis, versions] = [basisOf(pairs), versionsOf(documents)];
    const texts = { source: documents.source.getText(), target: documents.target.getText() };
    const last = this.parses.get(documents.target.uri);
    const isSame = last?.versions === versions && last.texts.source === texts.source && last.texts.target === texts.target;
    if (isSame && last.basis === basis) return last.file;
    // An open document changes in place, and the units must go on matching their own.
    const target = snapshot(documents.target);
    const source = documents.source === documents.target ? target : snapshot(documents.source);
    let file: BilingualFile | undefined;
    for (const pair of pairs) file ??= parseFor(pair, { source, target });
    this.parses.set(target.uri, { basis, texts, versions, file });
    return file;
  }

  private async current(uri: string): Promise<Current | undefined> {
    await this.pairs.loaded;
    const document = this.documents.get(uri);
    const first = this.pairs.forDocument(uri);
    if (!document || !first) return undefined;
    const key = `${first.id} ${uri}`;
    const others = this.pairs.all.filter((pair) => pair !== first && pair.folder === first.folder);
    if (!this.layouts.has(key)) this.layouts.set(key, layoutOf(document, [first, ...others]));
    const layout = await this.layouts.get(key);
    if (!layout) return undefined;
    const [source, target] = await Promise.all((['source', 'target'] as const).map((side) =>
      this.documents.get(layout.uris[side]) ?? this.readPartner(layout.uris[side], layout.pairs[0], side)));
    return source && target && { pairs: layout.pairs, documents: { source, target } };
  }

  private async readPartner(uri: string, { resolved: { request } }: Pair, side: Side): Promise<TextDocument | undefined> {
    const file = fileOf(uri);
    const stamp = await stampFiles([file]);
    if (this.closedPartners.get(uri)?.stamp !== stamp) {
      const text = await readText(file, { encoding: request.options?.encoding, languages: [request[side]] }).catch(unlessBadInput);
      if (text === undefined) return undefined;
      this.closedPartners.set(uri, { stamp, document: TextDocument.create(uri, 'plaintext', ON_DISK, text) });
    }
    return this.closedPartners.get(uri)?.document;
  }
}

async function layoutOf(document: TextDocument, pairs: Pair[]): Promise<Layout | undefined> {
  const { uri } = document;
  const { fsPath: file, scheme } = URI.parse(uri);
  if (isMarkdown(file)) return undefined;
  const named = formatOfName(file);
  // Prose and code may be full of tabs, so only a name makes a file a table.
  const sniffed = named ? undefined : formatOfText(document.getText().slice(0, 1 << 16));
  if (named ? named !== 'json' : sniffed && sniffed !== 'tsv' && sniffed !== 'pipes') return { pairs, uris: { source: uri, target: uri } };
  if (scheme !== 'file') return undefined;
  for (const pair of pairs) {
    const { source, target, corpora } = pair.resolved.request;
    // The editor takes `train.pl` for Perl, but `en/main.js` and `de/main.js` are not parallel text.
    const endsInLanguage = [source, target].some((language) => languageFit(path.extname(file).slice(1), language) > 0);
    if (!named && document.languageId !== 'plaintext' && !endsInLanguage && !corpora.includes(file)) continue;
    const partners = await findPartners(file, { source, target }, corpora);
    if (!partners || /\.gz$/i.test(partners.source) || /\.gz$/i.test(partners.target)) continue;
    const partnerUri = (partner: string): string => (partner === file ? uri : uriOf(partner));
    return { pairs: [pair], uris: { source: partnerUri(partners.source), target: partnerUri(partners.target) } };
  }
  return undefined;
}

function parseFor(pair: Pair, documents: Sides<TextDocument>): BilingualFile | undefined {
  const { source, target, options } = pair.resolved.request;
  const file = fileOf(documents.target.uri);
  const sourceText = documents.source === documents.target ? undefined : documents.source.getText();
  try {
    const parsed = parseDocument(documents.target.getText(), file, { pair: { source, target }, sourceText, columns: options?.columns });
    // A template's Language is whatever its tool put there.
    const fits = parsed && (directionOf(parsed.languages, { source, target }) === 'forward' || /\.pot$/i.test(file));
    return fits ? new BilingualFile(pair, parsed, documents) : undefined;
  } catch (error) {
    return unlessBadInput(error);
  }
}

function unlessBadInput(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}

const snapshot = (document: TextDocument): TextDocument =>
  TextDocument.create(document.uri, document.languageId, document.version, document.getText());
const basisOf = (pairs: Pair[]): string => pairs.map(({ id, resolved }) => `${id} ${resolved.request.options?.columns}`).join('\n');
const versionsOf = ({ source, target }: Sides<TextDocument>): string => `${source.version} ${target.version}`;
