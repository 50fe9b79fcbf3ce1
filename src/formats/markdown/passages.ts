// The prose of a Markdown file. Code, HTML blocks, front matter, addresses and images are never offered for translation.
import type { Nodes, PhrasingContent } from 'mdast';
import { InputError } from '../../engine/core/errors';
import type { TextEdit } from '../document';
import { formatCount, LIMITS } from '../limits';
import type { Span } from '../mapped-text';
import { markdownPieces } from './pieces';

/** A stretch of a monolingual file to translate as one. */
export interface Passage {
  readonly text: string;
  edit(translation: string): TextEdit;
}

export function markdownPassages(text: string, file: string): Passage[] {
  const tooDeep = new InputError(`it nests deeper than the limit of ${LIMITS.nesting}; translate it as a .txt file`, {
    file,
  });
  if (text.length > LIMITS.markdownLength) {
    throw new InputError(
      `it is longer than the limit of ${formatCount(LIMITS.markdownLength)} characters for Markdown; split it`,
      { file },
    );
  }
  if (new RegExp(`^(?:[ \\t]{0,3}(?:>|[-*+] |\\d+\\. )){${LIMITS.nesting}}|\\[{${LIMITS.nesting}}`, 'm').test(text))
    throw tooDeep;
  const checkDepth = (node: Nodes, depth: number): void => {
    if (depth > LIMITS.nesting) throw tooDeep;
    if ('children' in node) for (const child of node.children) checkDepth(child, depth + 1);
  };
  return markdownPieces(text, (tree) => checkDepth(tree, 0)).flatMap(({ start, text: piece, blocks }) =>
    blocks.flatMap((block) => passagesOf(block, piece)).map((passage) => ({
      text: passage.text,
      edit(translation: string): TextEdit {
        const edit = passage.edit(translation);
        return { start: start + edit.start, end: start + edit.end, text: edit.text };
      },
    })));
}

function passagesOf(node: Nodes, text: string): Passage[] {
  if (node.type !== 'paragraph' && node.type !== 'heading' && node.type !== 'tableCell') {
    return 'children' in node ? node.children.flatMap((child) => passagesOf(child, text)) : [];
  }
  // A hard line break ends a passage.
  const runs: PhrasingContent[][] = [[]];
  for (const child of node.children) {
    if (child.type === 'break') runs.push([]);
    else runs[runs.length - 1].push(child);
  }
  return runs.filter((run) => run.length > 0).map((run) => new Prose(text, run, node.type === 'tableCell'));
}

const spanOf = ({ position }: Nodes): Span => ({ start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 });

const OWN_MARKS = /(<\/?md\d+\/?>|\{md\d+\})/;
const MARKS = /(<[^<>]+>|\{md\d+\})/;
const SOFT_BREAK = /(?:\r\n?|\n)[ \t>]*/g;
const ALERT = /^\[![A-Z]+\][ \t]*(?:(?:\r\n?|\n)[ \t>]*)?/;

/** Emphasis and links read as `<md1>…</md1>`, and whatever is opaque as `{md2}`. */
class Prose implements Passage {
  readonly text: string;
  private readonly span: Span;
  private readonly spellings = new Map<string, string>();
  /** The line breaks inside the text, each with the indentation or `>` that follows it. */
  private readonly breaks: string[] = [];
  /** The text as it is written, to see which special characters may stand bare. */
  private written = '';
  private marks = 0;
  /** The words of each link, by its opening mark. */
  private readonly linkWords = new Map<string, string>();

  constructor(
    private readonly whole: string,
    nodes: PhrasingContent[],
    private readonly inTable: boolean,
  ) {
    const start = spanOf(nodes[0]).start;
    const end = spanOf(nodes[nodes.length - 1]).end;
    const alert = ALERT.exec(whole.slice(start, end))?.[0] ?? '';
    const shown = nodes.map((node) => this.show(node)).join('');
    if (/[\r\n]/.test(alert)) this.breaks.shift();
    this.span = { start: start + alert.length, end };
    this.text = alert ? shown.replace(/^\[![A-Z]+\] */, '') : shown;
  }

  edit(translation: string): TextEdit {
    // Emphasis that starts or ends with a space is not emphasis.
    const tidy = this.mendWordless(translation)
      .replace(/((?:<md\d+>)+)( +)/g, '$2$1')
      .replace(/(?<! )( +)((?:<\/md\d+>)+)/g, '$2$1')
      .trim();
    const parts = tidy.split(MARKS).map((part) => (this.spellings.has(part) ? part : this.escape(part)));
    const text = this.wrap(parts.join(''))
      // An exclamation mark would turn the link after it into an image.
      .replace(/!(?=(<md\d+>))/g, (bang, mark: string) => (this.linkWords.has(mark) ? '\\!' : bang))
      .split(MARKS)
      .map((part) => this.spellings.get(part) ?? part)
      .join('');
    return {
      ...this.span,
      text: this.startsBlock(this.text) ? text : text.replace(/^(\d+(?=[.)] )|(?=[-+*] |#+ |>))/, '$1\\'),
    };
  }

  /** A link that lost its words would vanish, so it keeps the source's. Emphasis that lost them is dropped. */
  private mendWordless(translation: string): string {
    return translation.replace(/<(md\d+)>([^\p{L}\p{N}<{]*)<\/\1>/gu, (all, name: string, rest: string) => {
      if (this.text.includes(all)) return all;
      const words = this.linkWords.get(`<${name}>`);
      return words === undefined ? rest : `<${name}>${words}</${name}>${rest}`;
    });
  }

  private startsBlock(text: string): boolean {
    return /^(\d+[.)] |[-+*] |#+ |>)/.test(text) && this.whole.startsWith(text.slice(0, text.indexOf(' ')), this.span.start);
  }

  private show(node: PhrasingContent): string {
    const { start, end } = spanOf(node);
    const raw = this.whole.slice(start, end);
    if (node.type === 'text') {
      this.written += raw;
      this.breaks.push(...(raw.match(SOFT_BREAK) ?? []).slice(0, MOST_LINES));
      return node.value
        .replace(/\r\n?|\n/g, ' ')
        .split(OWN_MARKS)
        .map((part, i) => (i % 2 ? this.mark('{md#}', part) : part))
        .join('');
    }
    // The translator pairs HTML tags itself, and knows which of them hold code.
    if (node.type === 'html') return this.mark(/^<\/?[a-z][^<>\r\n]*>$/i.test(raw) ? raw : '<md#/>', raw);
    const isBareAddress = node.type === 'link' && raw[0] !== '[';
    if (!('children' in node) || node.children.length === 0 || isBareAddress) return this.mark('{md#}', raw);
    const open = this.mark('<md#>', this.whole.slice(start, spanOf(node.children[0]).start));
    const close = open.replace('<', '</');
    // `[words]` finds its address by those words, which are about to change.
    const isShortcut = node.type === 'linkReference' && node.referenceType !== 'full';
    const inner = { start: spanOf(node.children[0]).start, end: spanOf(node.children[node.children.length - 1]).end };
    this.spellings.set(
      close,
      isShortcut ? `][${this.whole.slice(inner.start, inner.end)}]` : this.whole.slice(inner.end, end),
    );
    const words = node.children.map((child) => this.show(child)).join('');
    if (node.type === 'link' || node.type === 'linkReference') this.linkWords.set(open, words);
    return open + words + close;
  }

  private mark(pattern: string, spelling: string): string {
    const mark = pattern.replace(/(?<=^[<{]md)#/, () => `${++this.marks}`);
    this.spellings.set(mark, spelling);
    return mark;
  }

  private escape(text: string): string {
    return text.replace(/[\r\n]+/g, ' ').replace(/[\\`*_[\]<|~]|&(?=#?\w+;)/g, (character) => {
      const stoodBare = this.written.includes(character) && !this.written.includes(`\\${character}`) && character !== '&';
      return stoodBare || (character === '|' && !this.inTable) ? character : `\\${character}`;
    });
  }

  /** Into as many lines as the source had, breaking only before a letter so that no line starts a list or a heading. */
  private wrap(text: string): string {
    const width = text.length / (this.breaks.length + 1);
    let used = 0;
    return text.replace(/(?<![ \\]) (?=\p{L})/gu, (space, at: number) =>
      used < this.breaks.length && at + SLACK >= width * (used + 1) ? this.breaks[used++] : space,
    );
  }
}

const MOST_LINES = 10_000;
/** About half a word. */
const SLACK = 3;
