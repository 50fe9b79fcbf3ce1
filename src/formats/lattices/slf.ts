// HTK's Standard Lattice Format: lines of name=value fields for a header, nodes (I=) and links (J=).
import { InputError, type Place } from '../../engine/core/errors';
import type { WordLattice } from '../../engine/speech/word-lattice';
import { parseNumber } from '../../engine/transducers/symbols';
import { parseDecimal, WordLatticeBuilder } from './builder';

interface Field {
  readonly value: string;
  readonly place: Place;
}

/** By short name. */
type Fields = Map<string, Field>;

interface Utterance {
  readonly place: Place;
  readonly header: Fields;
  readonly nodes: Fields[];
  readonly links: { readonly fields: Fields; readonly place: Place }[];
}

const SHORT_NAMES = new Map(Object.entries({
  NODES: 'N', LINKS: 'L', START: 'S', END: 'E', WORD: 'W', SUBLAT: 'S', acoustic: 'a', language: 'l', ngram: 'n',
}));

/** Lattices may follow each other: a header line after nodes or links starts the next. */
export function parseSlf(lines: readonly string[], file: string): WordLattice[] {
  const utterances: Utterance[] = [];
  lines.forEach((text, index) => {
    if (/^\s*(?:#|\.?\s*$)/.test(text)) return;
    const place = { file, line: index + 1 };
    const fields = parseFields(text, place);
    const isHeader = !fields.has('I') && !fields.has('J');
    let last = utterances.at(-1);
    if (!last || (isHeader && last.nodes.length + last.links.length > 0)) {
      utterances.push((last = { place, header: new Map(), nodes: [], links: [] }));
    }
    if (fields.has(isHeader ? 'S' : 'L')) throw new InputError('sub-lattices are not read; expand them into the main lattice', place);
    if (isHeader) for (const [name, field] of fields) last.header.set(name, field);
    else if (fields.has('J')) last.links.push({ fields, place });
    else last.nodes.push(fields);
  });
  return utterances.map(latticeOf);
}

/** A quotation mark opens a quoted value only if it is closed, since words such as 'em are written bare. */
const FIELD = /\s*([^\s=]+)=(?:"((?:[^"\\]|\\.)*)"(?!\S)|'((?:[^'\\=]|\\.)*)'(?!\S)|((?:[^\s\\]|\\.?)*))\s*/y;

function parseFields(text: string, place: Place): Fields {
  const fields: Fields = new Map();
  for (FIELD.lastIndex = 0; FIELD.lastIndex < text.length; ) {
    const column = FIELD.lastIndex + 1;
    const match = FIELD.exec(text);
    if (!match) throw new InputError(`expected a field at column ${column}; write name=value, as in J=0 S=0 E=1 W=word a=-1.5`, place);
    fields.set(SHORT_NAMES.get(match[1]) ?? match[1], { value: match[2] ?? match[3] ?? match[4], place });
  }
  return fields;
}

/** HTK writes each byte beyond ASCII as a backslash and three octal digits. */
function unescaped(value: string): string {
  return value.replace(/((?:\\[0-3][0-7]{2})+)|\\(.)/g, (_, octal: string | undefined, plain: string) => {
    if (!octal) return plain;
    const bytes = Uint8Array.from(octal.split('\\').slice(1), (digits) => parseInt(digits, 8));
    const text = new TextDecoder().decode(bytes);
    return text.includes('\ufffd') ? Array.from(bytes, (byte) => String.fromCharCode(byte)).join('') : text;
  });
}

function whole(fields: Fields, name: string): number | undefined {
  const field = fields.get(name);
  return field && parseNumber(field.value, `${name}=`, field.place);
}

function decimal(fields: Fields, name: string): number | undefined {
  const field = fields.get(name);
  return field && parseDecimal(field.value, `${name}=`, field.place);
}

function latticeOf({ place, header, nodes, links }: Utterance): WordLattice {
  const [nodeCount, linkCount] = [whole(header, 'N'), whole(header, 'L')];
  if (nodeCount === undefined || linkCount === undefined) {
    throw new InputError('the lattice has no size; add a line such as N=4 L=5 to its header', place);
  }
  if (links.length !== linkCount) {
    const reason = `L=${linkCount}, but the lattice has ${links.length} links; check whether the file was cut short`;
    throw new InputError(reason, header.get('L')?.place);
  }
  const nodeWords = new Map(nodes.map((node) => [whole(node, 'I'), node.get('W')?.value]));
  const arcs = links.map((link) => {
    const [from, to] = ['S', 'E'].map((name) => {
      const node = whole(link.fields, name);
      if (node !== undefined && (node < nodeCount || nodeWords.has(node))) return node;
      throw new InputError(`the link's ${name}= names no node; give one of the ${nodeCount} that N= declares`, link.place);
    });
    return { from, to, word: link.fields.get('W')?.value ?? nodeWords.get(to) ?? '', score: linkScore(link.fields, header) };
  });
  const [left, entered] = [new Set(arcs.map(({ from }) => from)), new Set(arcs.map(({ to }) => to))];
  const [start, end] = [whole(header, 'start'), whole(header, 'end')];
  const builder = new WordLatticeBuilder(place);
  const starts = start !== undefined ? [start] : arcs.length > 0 ? [...left].filter((node) => !entered.has(node)) : [0];
  // A first node may hold a word too.
  for (const node of starts.length > 0 ? starts : [arcs[0].from]) builder.addArc(-1, node, unescaped(nodeWords.get(node) ?? ''), 0);
  for (const { from, to, word, score } of arcs) builder.addArc(from, to, unescaped(word), score + (isWord(word) ? wordPenalty(header) : 0));
  const ends = end !== undefined ? [end] : arcs.length > 0 ? [...entered].filter((node) => !left.has(node)) : starts;
  for (const node of ends) builder.setFinal(node);
  return builder.build(-1);
}

function isWord(word: string): boolean {
  return word !== '' && word !== '!NULL';
}

/** The recogniser's own sum, divided by its language model's scale so that it is on the scale of a log probability. */
function linkScore(link: Fields, header: Fields): number {
  const base = decimal(header, 'base') ?? Math.E;
  const log = (name: string, scale: string): number => {
    const value = decimal(link, name);
    return value === undefined ? 0 : (decimal(header, scale) ?? 1) * (base === 0 ? Math.log(value) : value * Math.log(base));
  };
  return (log('a', 'acscale') + log(link.has('l') ? 'l' : 'n', 'lmscale') + log('r', 'prscale')) / languageScale(header);
}

function wordPenalty(header: Fields): number {
  return ((decimal(header, 'wdpenalty') ?? 0) * Math.log(decimal(header, 'base') || Math.E)) / languageScale(header);
}

function languageScale(header: Fields): number {
  return Math.max(decimal(header, 'lmscale') ?? 1, 1);
}
