import type { Location, Position } from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { BilingualDocument, TargetChange, Unit } from '../formats/document';
import type { Span } from '../protocol/messages';
import type { BilingualFileInfo, DocumentEdits, Side, UnitInfo } from '../protocol/units';
import type { Pair } from './pair';
import { editsIn, rangeIn } from './ranges';

/** The version of a document that was read from the disk. */
export const ON_DISK = -1;

/** The units of one bilingual file, or of two partner files, as they were at one moment. */
export class BilingualFile {
  constructor(
    readonly pair: Pair,
    readonly parsed: BilingualDocument,
    /** The same document twice, except for line-parallel and JSON locale files. */
    readonly documents: Readonly<Record<Side, TextDocument>>,
  ) {}

  get units(): readonly Unit[] {
    return this.parsed.units;
  }

  get info(): BilingualFileInfo {
    const { pair, parsed: { format, writable }, documents } = this;
    return { pair: pair.id, format, writable, sourceUri: documents.source.uri, targetUri: documents.target.uri };
  }

  unitAt(uri: string, position: Position): UnitAt | undefined {
    const { parsed, documents } = this;
    const inTarget = uri === documents.target.uri;
    const offset = documents[inTarget ? 'target' : 'source'].offsetAt(position);
    const unit = inTarget ? parsed.unitAt(offset) : parsed.unitAtSource(offset);
    return unit && new UnitAt(this.pair, this.info, documents, unit, uri, offset);
  }

  /** Where a side of a unit is, or a span of that side's text. */
  locate(unit: Unit, side: Side, span?: Span): Location {
    return locate(this.documents[side], unit, side, span);
  }

  /** Escaped for the file, and with the review mark set or cleared. Throws the file's syntax error, if it has one. */
  edits(changes: readonly TargetChange[], state: 'review' | 'done'): DocumentEdits {
    if (this.parsed.fault) throw this.parsed.fault;
    const { target } = this.documents;
    const edits = editsIn(target, this.parsed.edits(changes, state));
    return { uri: target.uri, version: target.version === ON_DISK ? undefined : target.version, edits };
  }
}

/** The unit at a position. Use it before the next `await`, after which the document may have changed. */
export class UnitAt {
  /** The side whose text holds the position: none in a comment, a keyword or another column. */
  readonly side: Side | undefined;
  /** The position as an offset in that side's text. */
  readonly offset: number;

  constructor(
    readonly pair: Pair,
    readonly file: BilingualFileInfo,
    private readonly documents: Readonly<Record<Side, TextDocument>>,
    readonly unit: Unit,
    uri: string,
    fileOffset: number,
  ) {
    this.side = (['target', 'source'] as const).find((side) =>
      documents[side].uri === uri && unit[side].range.start <= fileOffset && fileOffset <= unit[side].range.end);
    this.offset = this.side ? unit[this.side].fromFile(fileOffset) : 0;
  }

  get info(): UnitInfo {
    const { key, source, target, state, locked = false } = this.unit;
    const [sourceRange, targetRange] = [this.locate('source').range, this.locate('target').range];
    return { key, source: source.text, target: target.text, state, locked, sourceRange, targetRange };
  }

  /** Where a side is, or a span of that side's text. */
  locate(side: Side, span?: Span): Location {
    return locate(this.documents[side], this.unit, side, span);
  }
}

function locate(document: TextDocument, unit: Unit, side: Side, span?: Span): Location {
  return { uri: document.uri, range: rangeIn(document, span ? unit[side].spanToFile(span) : unit[side].range) };
}
