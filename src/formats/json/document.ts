import type { Node } from 'jsonc-parser';
import { InputError } from '../../engine/core/errors';
import {
  applyEdits,
  breakBefore,
  type DocumentOptions,
  insertion,
  type ParsedDocument,
  stateOf,
  type TextEdit,
  type Unit,
} from '../document';
import { lineEndingOf, LineIndex } from '../io/lines';
import { emptyAt, type MappedText, MappedTextBuilder } from '../mapped-text';
import { keyOfPath, type KeyPath, members, type MessagePair, pairMessages, parseLocale } from './messages';

type JsonUnit = Unit & { readonly pair: MessagePair };

/** One unit for each message of the source, whether or not `text` has its key yet. JSON has no review mark. */
export function parseJsonDocument(
  text: string,
  file: string,
  { pair: languages, sourceText = '' }: DocumentOptions,
): ParsedDocument<JsonUnit> {
  const [sources, targets] = [parseLocale(sourceText, `the source of ${file}`), parseLocale(text, file)];
  const units = pairMessages(sources, targets, languages.target).map((pair): JsonUnit => {
    const node = pair.target;
    const target = node?.type === 'string' ? mappedString(text, node) : emptyAt(node?.offset ?? text.length);
    return {
      key: keyOfPath(pair.path),
      source: mappedString(sourceText, pair.source),
      target,
      pair,
      state: stateOf(target.text),
      range: node
        ? { start: (node.parent?.type === 'property' ? node.parent : node).offset, end: node.offset + node.length }
        : NOWHERE,
      context: pair.path.join('.'),
      escape: (fragment) => JSON.stringify(fragment).slice(1, -1),
    };
  });
  return {
    units,
    fault: targets.fault ?? sources.fault,
    write(changes) {
      const additions: Branch = new Map();
      const edits: TextEdit[] = [];
      for (const { unit, text: value } of changes) {
        const node = unit.pair.target;
        if (value === unit.target.text) continue;
        if (node) edits.push({ start: node.offset, end: node.offset + node.length, text: JSON.stringify(value) });
        else addLeaf(additions, unit.pair.path, value);
      }
      if (additions.size === 0) return edits;
      const style = {
        ending: lineEndingOf(text || sourceText),
        indent: /^[ \t]+(?=")/m.exec(`${text}\n${sourceText}`)?.[0] ?? '  ',
      };
      if (!targets.root) return [insertion(text.length, spell(additions, style.ending, style) + style.ending)];
      return [...edits, ...insertMembers(text, file, targets.root, additions, style)];
    },
  };
}

const NOWHERE = { start: -1, end: -1 };

/** A source locale with every message emptied and all else kept: the start of a new translation. */
export function blankLocale(text: string, file: string, language: string): string {
  const { messages, root } = parseLocale(text, file);
  const nodes = [...messages.values()]
    .filter(({ node }) => node.type === 'string' && node.value.trim() !== '')
    .map(({ node }): [Node, string] => [node, '']);
  const declared = root && members(root).find(([key]) => key === '@@locale')?.[1];
  if (declared) nodes.push([declared, language.replaceAll('-', '_')]);
  return applyEdits(
    text,
    nodes
      .sort(([a], [b]) => a.offset - b.offset)
      .map(([node, value]) => ({ start: node.offset, end: node.offset + node.length, text: JSON.stringify(value) })),
  );
}

function mappedString(text: string, { offset, length }: Node): MappedText {
  const start = offset + 1;
  const end = Math.max(start, offset + length - (text[offset + length - 1] === '"' ? 1 : 0));
  return new MappedTextBuilder()
    .addEscaped(text.slice(start, end), start, /\\(u[\da-fA-F]{4}|["\\/bfnrt])/g, (escape) => JSON.parse(`"${escape}"`))
    .build({ start, end });
}

type Branch = Map<string | number, Branch | string>;

interface Style {
  readonly ending: string;
  readonly indent: string;
}

function addLeaf(branch: Branch, [key, ...rest]: KeyPath, value: string): void {
  if (rest.length === 0) return void branch.set(key, value);
  if (!(branch.get(key) instanceof Map)) branch.set(key, new Map());
  addLeaf(branch.get(key) as Branch, rest, value);
}

const isList = (branch: Branch): boolean => typeof branch.keys().next().value === 'number';

/** New members go after the last one of the deepest object or array that exists, laid out like it. */
function insertMembers(text: string, file: string, node: Node, additions: Branch, style: Style): TextEdit[] {
  if (node.type !== (isList(additions) ? 'array' : 'object')) throw shapeError(text, file, node);
  const present = new Map(members(node));
  const missing: Branch = new Map();
  const edits = [...additions].flatMap(([key, value]) => {
    const existing = present.get(key);
    if (!existing) missing.set(key, value);
    else if (typeof value === 'string') throw shapeError(text, file, existing);
    else if (existing.type !== 'null') return insertMembers(text, file, existing, value, style);
    else return [{ start: existing.offset, end: existing.offset + existing.length, text: spell(value, '', style) }];
    return [];
  });
  if (missing.size === 0) return edits;
  const last = node.children?.at(-1);
  if (last) {
    const lead = breakBefore(text, last.offset);
    const added = spellMembers(missing, present.size, lead, style).map((member) => `,${lead || ' '}${member}`);
    return [...edits, insertion(last.offset + last.length, added.join(''))];
  }
  const lead = breakBefore(text, (node.parent?.type === 'property' ? node.parent : node).offset) || style.ending;
  const inside = text.slice(node.offset + 1, node.offset + node.length - 1);
  return [
    {
      start: node.offset + 1,
      end: node.offset + 1 + (inside.trim() ? 0 : inside.length),
      text: spell(missing, lead, style).slice(1, -1),
    },
  ];
}

function shapeError(text: string, file: string, node: Node): InputError {
  const line = new LineIndex(text).lineAt(node.offset);
  return new InputError('this value has another shape in the source file; make the two alike, or remove it', {
    file,
    line,
  });
}

/** `lead` is the line break and indentation of the line that the value starts on, or empty for a single line. */
function spell(value: Branch | string, lead: string, style: Style): string {
  if (typeof value === 'string') return JSON.stringify(value);
  const inner = lead && lead + style.indent;
  const body =
    spellMembers(value, 0, inner, style)
      .map((member) => inner + member)
      .join(',') + lead;
  return isList(value) ? `[${body}]` : `{${body}}`;
}

function spellMembers(branch: Branch, firstIndex: number, lead: string, style: Style): string[] {
  if (!isList(branch)) return [...branch].map(([key, value]) => `${JSON.stringify(key)}: ${spell(value, lead, style)}`);
  const length = [...branch.keys()].reduce((most: number, key) => Math.max(most, Number(key) + 1), 0) - firstIndex;
  return Array.from({ length }, (_, i) => spell(branch.get(firstIndex + i) ?? '', lead, style));
}
