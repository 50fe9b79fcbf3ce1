// The inline codes of TMX and XLIFF segments.
import { MappedTextBuilder, type MappedText } from '../mapped-text';
import { attribute, descendants, type XmlElement } from './reader';
import { allText, codePoint, decodeEscape, escapeXml, textOf, unknownEntity, XML_ESCAPES } from './text';

/** Elements that stand for the original file's markup. What they contain is code, not words. */
const CODES = new Set(['bpt', 'ept', 'ph', 'it', 'ut', 'x', 'bx', 'ex', 'sc', 'ec', 'sm', 'em']);

/** A segment's words alone. */
export function plainText(element: XmlElement | undefined, onWarning: (message: string) => void): string {
  let text = '';
  for (const node of element?.children ?? []) {
    if (node.name === undefined) {
      const entity = node.cdata ? undefined : unknownEntity(node.raw);
      if (entity)
        onWarning('entities other than the five of XML were left as they are written; replace them with their characters');
      text += textOf(node);
    } else if (node.name === 'cp') text += characterOf(node);
    else if (CODES.has(node.name)) text += separatesWords(node) ? ' ' : '';
    else if (!isTrackedDeletion(node)) text += plainText(node, onWarning);
  }
  return text;
}

/** Text that `InlineCodes` has shown, as a corpus gives it. A lone code between two words may have been a line break. */
export function withoutCodes(shown: string): string {
  return shown.replace(/(?<=[\p{L}.,:!?])(<[a-z]+\d+\/>)+(?=\p{L})/gu, ' ').replace(/<\/?[a-z]+\d+\/?>/g, '');
}

const characterOf = (cp: XmlElement): string => codePoint(parseInt(attribute(cp, 'hex') ?? '', 16)) ?? '';

const isTrackedDeletion = (element: XmlElement): boolean => element.attributes.mtype === 'x-sdl-deleted';

function separatesWords(code: XmlElement): boolean {
  const { ctype, type, subType } = code.attributes;
  return (
    /\b(lb|pb|br|tab)$/.test(ctype ?? subType ?? type ?? '') ||
    /^(\s+$|<br\b|\\(n|t|line|tab|par)\b|&nbsp;)/i.test(allText(code))
  );
}

/**
 * Shows the codes of one unit as short tags, `<g1>…</g1>` and `<x2/>`, and turns such tags back into the file's XML.
 * A code has the same tag in source and target.
 */
export class InlineCodes {
  private readonly numbers = new Map<string, number>();
  private readonly codes = new Map<string, { xml: string; nests: boolean }>();
  private last = 0;
  private taken?: Set<string>;
  /** In the text being shown: how often each code has occurred, and the start codes that also end there. */
  private readonly seen = new Map<string, number>();
  private closed = new Set<string>();

  /** `whole` is the file's text. `unit` is searched so that no tag is one that its text already holds. */
  constructor(
    private readonly whole: string,
    private readonly unit: XmlElement,
  ) {}

  show(element: XmlElement): MappedText {
    const builder = new MappedTextBuilder();
    this.seen.clear();
    this.closed = new Set(
      descendants(element, ({ name }) => STARTS.has(name)).map((end) => `${STARTS.get(end.name)} ${idOf(end)}`),
    );
    this.addChildren(element, builder);
    return builder.build({ start: element.contentStart, end: element.contentEnd });
  }

  /** Always well formed: an end tag with no start is dropped, and a start tag with no end is closed. */
  toXml(text: string): string {
    const open: string[] = [];
    const closeDownTo = (depth: number): string =>
      open
        .splice(depth)
        .reverse()
        .map((tag) => this.codes.get(tag)?.xml)
        .join('');
    return (
      this.spell(text, (tag, xml, nests) => {
        if (!nests) return xml;
        if (tag[1] === '/') return open.includes(tag) ? closeDownTo(open.lastIndexOf(tag)) : '';
        open.push(`</${tag.slice(1)}`);
        return xml;
      }) + closeDownTo(0)
    );
  }

  /** For a fragment, whose tags may have their other halves elsewhere. */
  escape(text: string): string {
    return this.spell(text, (_tag, xml) => xml);
  }

  private spell(text: string, spellCode: (tag: string, xml: string, nests: boolean) => string): string {
    return text
      .split(/(<\/?[a-z]+\d+\/?>)/)
      .map((part) => {
        const code = this.codes.get(part);
        return code ? spellCode(part, code.xml, code.nests) : escapeXml(part);
      })
      .join('');
  }

  private addChildren(element: XmlElement, builder: MappedTextBuilder): void {
    for (const node of element.children) {
      if (node.name === undefined)
        builder.addEscaped(node.raw, node.start, node.cdata ? /\r\n?/g : XML_ESCAPES, decodeEscape);
      else if (node.name === 'cp') builder.add(characterOf(node), node.start, node.end);
      else this.addElement(node, builder);
    }
  }

  private addElement(element: XmlElement, builder: MappedTextBuilder): void {
    const { name, attributes, start, contentStart, contentEnd, end } = element;
    const add = (tag: string, from: number, to: number, nests: boolean): void => {
      // A start tag that is still being typed has no end tag to copy.
      const xml = from < to ? this.whole.slice(from, to) : `</${element.tag}>`;
      this.codes.set(tag, { xml, nests });
      builder.add(tag, from, to);
    };
    const partner = STARTS.get(name);
    const id = idOf(element);
    const occurrence = this.seen.get(`${name} ${id}`) ?? 0;
    this.seen.set(`${name} ${id}`, occurrence + 1);
    const kind = partner ?? name;
    const label = this.labelOf(kind, `${kind} ${id} ${occurrence}`);
    const isOpaque =
      CODES.has(name) ||
      contentStart === end ||
      isTrackedDeletion(element) ||
      attributes.mtype === 'protected' ||
      attributes.translate === 'no';
    if (partner) add(`</${label}>`, start, end, false);
    else if (isOpaque) add(this.closed.has(`${name} ${id}`) ? `<${label}>` : `<${label}/>`, start, end, false);
    else {
      add(`<${label}>`, start, contentStart, true);
      this.addChildren(element, builder);
      add(`</${label}>`, contentEnd, end, true);
    }
  }

  private labelOf(kind: string, identity: string): string {
    const letters = kind.toLowerCase().replace(/[^a-z]/g, '') || 'g';
    if (!this.numbers.has(identity)) {
      this.taken ??= new Set(allText(this.unit).match(/(?<=<\/?)[a-z]+\d+/g));
      while (this.taken.has(`${letters}${++this.last}`));
      this.numbers.set(identity, this.last);
    }
    return `${letters}${this.numbers.get(identity)}`;
  }
}

/** The start code of each end code. */
const STARTS = new Map([
  ['ept', 'bpt'],
  ['ex', 'bx'],
  ['ec', 'sc'],
  ['em', 'sm'],
]);

/** What a start code shares with its end code, and a source's code with the target's. */
function idOf({ name, attributes }: XmlElement): string {
  const pairing = CODES.has(name) ? (attributes.rid ?? attributes.startRef ?? attributes.i) : undefined;
  return pairing ?? attributes.id ?? attributes.x ?? attributes.mid ?? '';
}
