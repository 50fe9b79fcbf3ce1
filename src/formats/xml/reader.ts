// XML as a stream of small trees. Nothing outside the file is ever loaded, and no declared entity is expanded.
import { Parser } from 'htmlparser2';
import { InputError } from '../../engine/core/errors';
import { formatCount, LIMITS } from '../limits';
import { decodeEntities } from './text';

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  /** With its prefix. */
  readonly tag: string;
  /** As written: see `attribute`. */
  readonly attributes: Record<string, string>;
  /** Filled only inside a record. */
  readonly children: XmlNode[];
  readonly parent?: XmlElement;
  readonly line: number;
  start: number;
  readonly contentStart: number;
  /** For `<a/>`, the content's start and end both equal `end`. */
  contentEnd: number;
  end: number;
}

export interface XmlText {
  readonly name?: undefined;
  /** As written, with entities. */
  readonly raw: string;
  readonly start: number;
  readonly cdata: boolean;
}

export type XmlNode = XmlElement | XmlText;

export interface XmlHandler {
  /** The name of the root element, and of the format for messages. */
  readonly root: string;
  /** Elements to gather whole, with all their descendants. */
  readonly records: readonly string[];
  onRecord(element: XmlElement): void;
  /** Each element outside the records, as it opens. */
  onOpen?(element: XmlElement): void;
}

export async function readXml(
  pieces: AsyncIterable<string> | Iterable<string>,
  file: string,
  handler: XmlHandler,
): Promise<void> {
  const reader = new XmlReader(file, handler, (fault) => {
    throw fault;
  });
  for await (const piece of pieces) reader.write(piece);
  reader.end();
}

/** Reads on past faults, since the text may be half typed, and returns the first of them. */
export function scanXml(text: string, file: string, handler: XmlHandler): InputError | undefined {
  let first: InputError | undefined;
  const reader = new XmlReader(file, handler, (fault) => void (first ??= fault), text);
  const [lastComment, lastCdata] = [text.lastIndexOf('-->'), text.lastIndexOf(']]>')];
  reader.write(
    text.replace(NOT_A_TAG, (start, at: number) =>
      (text.startsWith('<!--', at) && at < lastComment) || (text.startsWith('<![CDATA[', at) && at < lastCdata)
        ? start
        : '_',
    ),
  );
  reader.end();
  return first;
}

const NOT_A_TAG =
  /<(?![!?][A-Za-z][^<>]*[>[]|\/?[\p{L}_][^\s<>/"'=]*(?:\s+[^\s<>/"'=]+\s*=\s*(?:"[^"<]*"|'[^'<]*')){0,200}\s*\/?>)/gu;

class XmlReader {
  private readonly parser: Parser;
  private current?: XmlElement;
  private record?: XmlElement;
  private depth = 0;
  private sawRoot = false;
  private inCdata = false;
  /** The tail of the input from its last `<`, held back so that no tag or run of text is split. */
  private held = '';
  private piece = '';
  private pieceStart = 0;
  private breaks = '\n';
  private nextBreak = -1;
  private line = 1;
  private lastEvent = 0;

  constructor(
    private readonly file: string,
    private readonly handler: XmlHandler,
    private readonly onFault: (fault: InputError) => void,
    /** The true text, where the parser is given one with its stray `<` masked. */
    private readonly whole?: string,
  ) {
    this.parser = new Parser(
      {
        onopentag: (tag, attributes) => this.open(tag, attributes),
        onclosetag: (_tag, implied) => this.close(implied),
        ontext: (raw) => this.text(raw),
        oncdatastart: () => void (this.inCdata = true),
        oncdataend: () => void (this.inCdata = false),
      },
      { xmlMode: true, decodeEntities: false },
    );
  }

  write(text: string): void {
    const cut = text.lastIndexOf('<');
    if (cut < 0) this.held += text;
    else {
      this.feed(this.held + text.slice(0, cut));
      this.held = text.slice(cut);
    }
    if (
      this.pieceStart + this.piece.length + this.held.length - (this.record?.start ?? this.lastEvent) >
      LIMITS.xmlRunLength
    ) {
      throw this.fault(
        `one unit or run of text passes the limit of ${formatCount(LIMITS.xmlRunLength)} characters; look for a missing end tag`,
      );
    }
  }

  end(): void {
    this.feed(this.held);
    this.lineAt(Infinity);
    if (this.current)
      this.onFault(this.fault(`the file ends inside <${this.current.tag}>, so it is cut short; export or copy it again`));
    else if (!this.sawRoot) this.onFault(this.notThisFormat());
  }

  private feed(piece: string): void {
    if (piece === '') return;
    this.lineAt(Infinity);
    if (this.line === 1) this.breaks = piece.includes('\r') && !piece.includes('\n') ? '\r' : '\n';
    this.pieceStart += this.piece.length;
    this.piece = piece;
    this.nextBreak = piece.indexOf(this.breaks);
    this.parser.write(piece);
  }

  private lineAt(offset: number): number {
    for (; this.nextBreak >= 0 && this.nextBreak < offset - this.pieceStart; this.line++) {
      this.nextBreak = this.piece.indexOf(this.breaks, this.nextBreak + 1);
    }
    return this.line;
  }

  private open(tag: string, attributes: Record<string, string>): void {
    const { startIndex, endIndex } = this.parser;
    const name = tag.slice(tag.indexOf(':') + 1);
    const end = (this.lastEvent = endIndex + 1);
    const start = this.whole ? this.whole.lastIndexOf('<', endIndex) : startIndex;
    const element: XmlElement = {
      name,
      tag,
      attributes,
      children: [],
      parent: this.current,
      line: this.lineAt(start),
      start,
      contentStart: end,
      contentEnd: end,
      end,
    };
    if (++this.depth > LIMITS.nesting)
      throw this.fault(`elements nest deeper than the limit of ${LIMITS.nesting}; look for missing end tags`);
    if (!this.sawRoot && name !== this.handler.root) throw this.notThisFormat();
    this.sawRoot = true;
    if (this.record) this.current?.children.push(element);
    else if (this.handler.records.includes(name)) this.record = element;
    else this.handler.onOpen?.(element);
    this.current = element;
  }

  private close(implied: boolean): void {
    const element = this.current as XmlElement;
    const { endIndex } = this.parser;
    if (!implied) {
      element.contentEnd = endIndex - element.tag.length - '</'.length;
      element.end = (this.whole?.indexOf('>', endIndex) ?? endIndex) + 1;
    } else if (endIndex + 1 !== element.contentStart) {
      element.contentEnd = element.end = this.whole?.lastIndexOf('</', endIndex) ?? endIndex;
      this.onFault(
        this.fault(
          `<${element.tag.slice(0, 40)}> is never closed; add its end tag, or write a literal < as &lt;`,
          element.line,
        ),
      );
    }
    this.depth--;
    this.current = element.parent;
    if (element !== this.record) return;
    this.record = undefined;
    this.handler.onRecord(element);
  }

  private text(raw: string): void {
    const end = this.parser.endIndex + 1 - (this.inCdata ? ']]>'.length : 0);
    const start = end - raw.length;
    this.lastEvent = end;
    if (this.record) this.current?.children.push({ raw: this.whole?.slice(start, end) ?? raw, start, cdata: this.inCdata });
  }

  private notThisFormat(): InputError {
    return this.fault(
      `it does not start with <${this.handler.root}>, so it is not the format that its name says; check the file`,
    );
  }

  private fault(reason: string, line = this.line): InputError {
    return new InputError(reason, { file: this.file, line });
  }
}

export function attribute(element: XmlElement | undefined, name: string): string | undefined {
  const raw = element?.attributes[name];
  return raw === undefined ? undefined : decodeEntities(raw);
}

export function child(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return element?.children.find((node): node is XmlElement => node.name === name);
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((node): node is XmlElement => node.name === name);
}

export function descendants(element: XmlElement | undefined, matches: (element: XmlElement) => boolean): XmlElement[] {
  return (element?.children ?? []).flatMap((node) =>
    node.name === undefined ? [] : matches(node) ? [node] : descendants(node, matches),
  );
}
