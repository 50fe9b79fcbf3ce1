import { findMarkdownPairs } from './markdown';
import { MASKS } from './masks';
import { holdsOrderedPlaceholder, INLINE_CODE } from './protection';
import { inOrder, overwrite, type Span } from './token';

export interface Tag extends Span {
  /** A `half` opens or closes something whose other end is not known, so halves must keep their order. */
  kind: 'open' | 'close' | 'standalone' | 'half';
  /** The other end of an `open` or `close` tag. Pairs are always well nested. */
  partner?: Tag;
  /** It stays where it is, and no word crosses it. */
  barrier: boolean;
}

export interface Markup {
  tags: Tag[];
  /** Markup that takes the place of a word: an element whose content is code, or a lone tag that stands for a value. */
  code: (Span & { mask: string })[];
}

const VALUE = String.raw`"[^"]{0,8000}"|'[^']{0,8000}'|(?:[^\s"'<>/]|/(?!>)){1,400}`;
const ATTRIBUTE = String.raw`\s{1,200}[\p{L}_:@][\p{L}\d_:.-]{0,64}(?: ?= ?(?:${VALUE}))?`;
const MARKUP = new RegExp(
  String.raw`${INLINE_CODE}|<(/?)([\p{L}\d_][\p{L}\p{M}\d_:.-]{0,64})((?:${ATTRIBUTE}){0,40})\s{0,200}(/?)>` +
    String.raw`|<!--(?:(?!<!--)[^]){0,4000}?-->|<[?!][A-Za-z][^<>]{0,400}>|<!\[CDATA\[|\]\]>(?<=<!\[CDATA\[[^]{0,400})`,
  'gu',
);

const names = (list: string): Set<string> => new Set(list.split(' '));
const BLOCKS = names(
  'p br hr div li ul ol dl dt dd table tr td th thead tbody caption h1 h2 h3 h4 h5 h6 blockquote section article ' +
    'header footer nav title head body html option para',
);
/** Tags even when alone and bare. Names that usage lines also use, such as <table> or <path>, are not here. */
const HTML = names('p br hr wbr div li ul ol dd dt tr td th h1 h2 h3 h4 h5 h6 b i u em strong span img');
const CODE = names('code kbd samp tt var pre script style ph bpt ept it');
const XLIFF_HALVES = names('bx ex sc ec sm em');
/** Deeper tags are carried as halves, which bounds the recursion that places pairs. */
const MAX_DEPTH = 64;

interface Candidate extends Tag {
  name: string;
  closes: boolean;
  /** False for a bare <word>, which is text unless something closes it. */
  certain: boolean;
}

/** The XML, HTML and XLIFF tags of a text, in order. Markdown's emphasis marks and links count as tags. */
export function findMarkup(text: string): Markup {
  const markup: Markup = { tags: [], code: [] };
  const candidates = findCandidates(text);
  pairUp(candidates);
  let codeEnd = 0;
  for (const tag of candidates) {
    if (tag.start < codeEnd) continue;
    if (tag.partner && CODE.has(tag.name)) {
      codeEnd = tag.partner.end;
      markup.code.push({ start: tag.start, end: codeEnd, mask: MASKS.code });
    } else if (!tag.partner && tag.certain && standsForValue(text, tag)) {
      markup.code.push({ start: tag.start, end: tag.end, mask: MASKS.namedText });
    } else if (tag.partner || tag.certain) markup.tags.push(tag);
  }
  return markup;
}

/** An XLIFF placeholder that is spaced like a word, or a tag with a printf conversion in it. */
function standsForValue(text: string, { start, end }: Span): boolean {
  const tag = text.slice(start, end);
  const spaced = /[\s("'„“«»¿¡[]/.test(text[start - 1] ?? ' ') && !/[\p{L}\d<]/u.test(text[end] ?? ' ');
  return (spaced && /^<(?:x|ph)\b[^]*\/>$/.test(tag)) || holdsOrderedPlaceholder(tag);
}

function findCandidates(text: string): Candidate[] {
  const candidates: Candidate[] = [];
  const taken: Span[] = [];
  for (const match of text.matchAll(MARKUP)) {
    taken.push({ start: match.index, end: match.index + match[0].length });
    const [whole, closes, written = '', attributes = '', selfClosing] = match;
    if (whole[0] === '`') continue;
    const name = written.toLowerCase();
    const alone = !name || (selfClosing && !XLIFF_HALVES.has(name));
    candidates.push({
      start: match.index,
      end: match.index + whole.length,
      kind: alone ? 'standalone' : 'half',
      barrier: BLOCKS.has(name) || /^(?:<!\[|\])/.test(whole) || holdsOrderedPlaceholder(attributes),
      name: selfClosing ? '' : name,
      closes: Boolean(closes),
      certain: Boolean(!name || closes || selfClosing) || attributes.includes('=') || (HTML.has(name) && !attributes),
    });
  }
  if (!/[*_~]|\]\(/.test(text)) return candidates;
  for (const [opener, closer] of findMarkdownPairs(overwrite(text, taken, '\ufffc'))) {
    const barrier = holdsOrderedPlaceholder(text.slice(closer.start, closer.end));
    const shared = { kind: 'half', barrier, name: text.slice(opener.start, opener.end), certain: true } as const;
    candidates.push({ ...opener, ...shared, closes: false }, { ...closer, ...shared, closes: true });
  }
  return inOrder(candidates);
}

function pairUp(candidates: Candidate[]): void {
  const closed = new Set(candidates.filter((tag) => tag.closes).map((tag) => tag.name));
  const open: Candidate[] = [];
  /** How many unclosed tags lie beyond MAX_DEPTH. */
  let excess = 0;
  for (const tag of candidates) {
    if (!tag.name || !closed.has(tag.name)) continue;
    if (excess > 0 || (!tag.closes && open.length === MAX_DEPTH)) {
      excess += tag.closes ? -1 : 1;
      tag.certain = true;
    } else if (!tag.closes) open.push(tag);
    else {
      const depth = open.findLastIndex((opener) => opener.name === tag.name);
      if (depth < 0) continue;
      const [opener, ...crossed] = open.splice(depth);
      for (const other of crossed) other.certain = true;
      Object.assign(opener, { kind: 'open', partner: tag });
      Object.assign(tag, { kind: 'close', partner: opener, barrier: opener.barrier });
    }
  }
}
