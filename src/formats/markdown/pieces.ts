// The parser's time grows with the square of the number of lists and quotations, so a long file is parsed in pieces.
import type { Nodes, Root, RootContent } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { frontmatterFromMarkdown } from 'mdast-util-frontmatter';
import { gfmFromMarkdown } from 'mdast-util-gfm';
import { frontmatter } from 'micromark-extension-frontmatter';
import { gfm } from 'micromark-extension-gfm';

/** Whole top-level blocks, whose positions count from `start`. */
export interface MarkdownPiece {
  readonly start: number;
  readonly text: string;
  readonly blocks: RootContent[];
}

const PIECE_LENGTH = 8000;
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\r?\n[^]*?\n\1/;

/** `check` sees each tree before anything walks it. */
export function markdownPieces(text: string, check: (tree: Root) => void, pieceLength = PIECE_LENGTH): MarkdownPiece[] {
  const pieces: MarkdownPiece[] = [];
  let length = pieceLength + (FRONT_MATTER.exec(text)?.[0].length ?? 0);
  for (let start = 0; start < text.length;) {
    const end = text.indexOf('\n', start + length) + 1 || text.length;
    const window = text.slice(start, end);
    const tree = parse(window, start === 0);
    check(tree);
    // The last block may go on beyond the window, so the next piece starts with it.
    const cut = end === text.length ? window.length : lastCut(window, tree);
    if (cut > 0) pieces.push({ start, text: window.slice(0, cut), blocks: tree.children.filter((block) => startOf(block) < cut) });
    start += cut;
    length = cut > 0 ? pieceLength : 4 * length;
  }
  return pieces.length > 1 ? withDefinitions(pieces, check) : pieces;
}

function parse(text: string, isFirst: boolean): Root {
  return fromMarkdown(text, {
    extensions: isFirst ? [gfm(), frontmatter(['yaml', 'toml'])] : [gfm()],
    // The transform that finds further bare addresses drops the positions of the text around them.
    mdastExtensions: [...gfmFromMarkdown().map((extension) => ({ ...extension, transforms: [] })), frontmatterFromMarkdown(['yaml', 'toml'])],
  });
}

const startOf = ({ position }: Nodes): number => position?.start.offset ?? 0;

/** The start of the last block that is not indented and follows a blank line, or 0. */
function lastCut(text: string, { children }: Root): number {
  return children.map(startOf).findLast((start) => /\n\r?\n\S$/.test(text.slice(Math.max(0, start - 3), start + 1))) ?? 0;
}

/** `[words]` is a link only if its label is defined, which may be in another piece. */
function withDefinitions(pieces: MarkdownPiece[], check: (tree: Root) => void): MarkdownPiece[] {
  const defined = new Set(pieces.flatMap(({ blocks }) => blocks.flatMap(labelsIn)));
  return pieces.map((piece) => {
    const labels = Array.from(piece.text.matchAll(/\[((?:[^[\]\\]|\\.)+)\]/g), ([, label]) => label.replace(/\s+/g, ' ').trim());
    const used = [...new Set(labels)].filter((label) => defined.has(label.toLowerCase().toUpperCase().toLowerCase()));
    if (used.length === 0) return piece;
    // Front matter must come first, and the last piece may end inside an open block.
    const definitions = used.map((label) => `[${label}]: x\n\n`).join('');
    const [lead, trail] = piece.start === 0 ? ['', definitions] : [definitions, ''];
    const text = lead + piece.text;
    const tree = parse(text + trail, piece.start === 0);
    check(tree);
    const blocks = tree.children.filter((block) => lead.length <= startOf(block) && startOf(block) < text.length);
    return { start: piece.start - lead.length, text, blocks };
  });
}

function labelsIn(node: Nodes): string[] {
  const inner = 'children' in node ? node.children.flatMap(labelsIn) : [];
  if (node.type === 'definition') return [node.identifier];
  return node.type === 'footnoteDefinition' ? [`^${node.identifier}`, ...inner] : inner;
}
