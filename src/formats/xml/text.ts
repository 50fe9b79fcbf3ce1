import type { XmlElement, XmlText } from './reader';

const ENTITIES = new Map([
  ['lt', '<'],
  ['gt', '>'],
  ['amp', '&'],
  ['quot', '"'],
  ['apos', "'"],
]);

/** Everything that XML text spells differently from how it reads. */
export const XML_ESCAPES = /&#?\w{1,32};|\r\n?/g;

/** An entity other than XML's own stays as it is written. */
export function decodeEscape(escape: string): string {
  if (escape[0] === '\r') return '\n';
  if (escape[1] !== '#') return ENTITIES.get(escape.slice(1, -1)) ?? escape;
  const code = Number(escape[2].toLowerCase() === 'x' ? `0${escape.slice(2, -1)}` : escape.slice(2, -1));
  return codePoint(code) ?? escape;
}

export const codePoint = (code: number): string | undefined =>
  Number.isInteger(code) && code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : undefined;

export const decodeEntities = (raw: string): string => raw.replace(XML_ESCAPES, decodeEscape);

export const textOf = ({ raw, cdata }: XmlText): string => (cdata ? raw.replace(/\r\n?/g, '\n') : decodeEntities(raw));

export function allText(element: XmlElement | undefined): string {
  return element?.children.map((node) => (node.name === undefined ? textOf(node) : allText(node))).join('') ?? '';
}

/** The first entity in `raw` that only a DTD could define. */
export function unknownEntity(raw: string): string | undefined {
  return raw.includes('&') ? /&(?!(?:lt|gt|amp|quot|apos);)[A-Za-z]\w{0,31};/.exec(raw)?.[0] : undefined;
}

// eslint-disable-next-line no-control-regex
const FORBIDDEN = /[\0-\x08\v\f\x0E-\x1F\uFFFE\uFFFF]/g;

/** Characters that XML 1.0 cannot hold in any spelling become spaces. */
export function escapeXml(text: string): string {
  return text
    .toWellFormed()
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('\r', '&#13;')
    .replace(FORBIDDEN, ' ');
}

export const escapeAttribute = (text: string): string =>
  escapeXml(text).replaceAll('"', '&quot;').replaceAll("'", '&apos;');

export const characterReference = (character: string): string =>
  `&#x${character.codePointAt(0)?.toString(16).toUpperCase()};`;
