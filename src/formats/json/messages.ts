// The messages of a JSON locale file: flat or nested, i18next, ARB, Chrome and FormatJS.
import { createScanner, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { InputError } from '../../engine/core/errors';
import { LineIndex } from '../io/lines';
import { parseTag } from '../languages';
import { LIMITS } from '../limits';

export type KeyPath = readonly (string | number)[];

export interface Locale {
  readonly root?: Node;
  /** String and null values, by `keyOfPath`. */
  readonly messages: Map<string, { path: KeyPath; node: Node }>;
  readonly fault?: InputError;
}

export const keyOfPath = (path: KeyPath): string => JSON.stringify(path);

/** Comments and trailing commas are allowed. After a syntax error the rest is still read. */
export function parseLocale(text: string, file: string): Locale {
  const at = (offset: number): { file: string; line: number } => ({ file, line: new LineIndex(text).lineAt(offset) });
  const tooDeep = offsetPastNesting(text);
  if (tooDeep !== undefined)
    throw new InputError(`values nest deeper than the limit of ${LIMITS.nesting}; flatten them`, at(tooDeep));
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const messages: Locale['messages'] = new Map();
  if (root) collect(root, [], messages);
  return {
    root,
    messages,
    fault: errors[0] && new InputError(`this is not valid JSON (${describeJsonError(errors[0])}); mend it here`, at(errors[0].offset)),
  };
}

/** Such as "comma expected". */
export function describeJsonError({ error }: ParseError): string {
  return printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&').toLowerCase();
}

/** Counts as the parser does when it recovers: a bracket closes only its own kind. */
function offsetPastNesting(text: string): number | undefined {
  const scanner = createScanner(text, true);
  const open: string[] = [];
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const first = text[scanner.getTokenOffset()];
    if (first === open.at(-1)) open.pop();
    else if ((first === '{' || first === '[') && open.push(first === '{' ? '}' : ']') > LIMITS.nesting)
      return scanner.getTokenOffset();
  }
  return undefined;
}

export function members(node: Node): [key: string | number, value: Node][] {
  if (node.type === 'array') return (node.children ?? []).map((item, index) => [index, item]);
  return (node.children ?? []).flatMap(({ children: [key, value] = [] }) => (value ? [[key.value as string, value]] : []));
}

const MESSAGE_KEYS = ['message', 'defaultMessage'];
const NOTE_KEYS = ['description', 'placeholders'];

function collect(node: Node, path: KeyPath, messages: Locale['messages']): void {
  if (node.type === 'string' || node.type === 'null') messages.set(keyOfPath(path), { path, node });
  const all = members(node);
  // `{ "message": …, "description": … }` is one message with a note for its translator.
  const isDescribed =
    all.some(([key]) => MESSAGE_KEYS.includes(`${key}`)) &&
    all.every(([key]) => [...MESSAGE_KEYS, ...NOTE_KEYS].includes(`${key}`));
  for (const [key, value] of all) {
    if (!/^(@|\$schema$)/.test(`${key}`) && !(isDescribed && NOTE_KEYS.includes(`${key}`)))
      collect(value, [...path, key], messages);
  }
}

export interface MessagePair {
  readonly path: KeyPath;
  readonly source: Node;
  readonly target?: Node;
}

/** In the source's order, with i18next's `key_few` and the like for the plural forms that only the target language has. */
export function pairMessages(source: Locale, target: Locale, targetLanguage: string): MessagePair[] {
  const { language } = parseTag(targetLanguage);
  const categories = /^[a-z]{2,3}$/.test(language) ? new Intl.PluralRules(language).resolvedOptions().pluralCategories : [];
  return [...source.messages.values()].flatMap(({ path, node }) => {
    if (node.type !== 'string') return [];
    const stem = /^(.*)(?<!_ordinal)_other$/.exec(`${path.at(-1)}`)?.[1];
    const formPath = (category: string): KeyPath => [...path.slice(0, -1), `${stem}_${category}`];
    const has = (other: KeyPath): boolean => source.messages.has(keyOfPath(other));
    const extra = stem !== undefined && has(formPath('one')) ? categories.map(formPath).filter((other) => !has(other)) : [];
    return [...extra, path].map((own) => ({ path: own, source: node, target: target.messages.get(keyOfPath(own))?.node }));
  });
}
