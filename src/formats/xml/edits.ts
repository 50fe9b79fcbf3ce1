import { insertion, type TextEdit } from '../document';
import type { XmlElement } from './reader';
import { escapeAttribute } from './text';

/** Sets attributes in a start tag; an undefined value removes one. */
export function setAttributes(text: string, element: XmlElement, values: Record<string, string | undefined>): TextEdit[] {
  const tag = text.slice(element.start, element.contentStart);
  const present = [...tag.matchAll(/\s+([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g)];
  const last = present.at(-1);
  const end = element.start + (last ? last.index + last[0].length : element.tag.length + 1);
  return Object.entries(values).flatMap(([name, value]) => {
    const match = present.find((found) => found[1] === name);
    if (!match) return value === undefined ? [] : [insertion(end, ` ${name}="${escapeAttribute(value)}"`)];
    const stop = element.start + match.index + match[0].length;
    if (value === undefined) return [{ start: element.start + match.index, end: stop, text: '' }];
    return [{ start: stop - match[2].length + 1, end: stop - 1, text: escapeAttribute(value) }];
  });
}

/** Replaces an element's content, opening `<a/>` up if need be. */
export function setContent(text: string, { tag, contentStart, contentEnd, end }: XmlElement, xml: string): TextEdit {
  if (contentStart === end && text[end - 2] === '/') return { start: end - 2, end, text: `>${xml}</${tag}>` };
  return { start: contentStart, end: contentEnd, text: xml };
}

/** The tag of a new element with the same prefix as `element`. */
export const tagLike = (element: XmlElement, name: string): string => element.tag.slice(0, -element.name.length) + name;
