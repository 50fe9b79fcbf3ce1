/**
 * Places a chunk's tags among its output words. The tags form a tree; each element takes the run of words that best
 * matches its own, within its parent's run and clear of its siblings', so the result is well nested by construction.
 */
import type { Tag } from './markup';
import type { TranslatedChunk } from './translated-chunk';

/** Tokens or words from `start` up to `end`. */
type Run = [start: number, end: number];

/** For each word, the run that has taken it. */
type Owners = (Run | undefined)[];

/** An element that reaches beyond the chunk lacks `open` or `close`. A tag without a partner is an `open` alone. */
interface Element {
  open?: Tag;
  close?: Tag;
  tokens: Run;
  children: Element[];
}

/** For each boundary, from before the first output word to after the last, the tags that stand there. */
export function placeTags(chunk: TranslatedChunk, tags: Tag[]): Tag[][] {
  const boundaries = Array.from({ length: chunk.words.length + 1 }, (): Tag[] => []);
  const write = (element: Element, run: Run): void => {
    if (element.open) boundaries[run[0]].push(element.open);
    for (const [child, childRun] of arrange(chunk, element, run)) write(child, childRun);
    if (element.close) boundaries[run[1]].push(element.close);
  };
  if (tags.length > 0) write(treeOf(chunk, tags), [0, chunk.words.length]);
  return boundaries;
}

function treeOf({ tokens }: TranslatedChunk, tags: Tag[]): Element {
  const root: Element = { tokens: [0, tokens.length], children: [] };
  const path = [root];
  let at = 0;
  for (const tag of tags) {
    while (at < tokens.length && tokens[at].start < tag.start) at++;
    const parent = path[path.length - 1];
    if (tag.kind !== 'close') {
      // An element that opens inside a word gets the whole word.
      const first = tokens[at - 1]?.end > tag.start ? at - 1 : at;
      const element: Element = { open: tag, tokens: tag.kind === 'open' ? [first, tokens.length] : [at, at], children: [] };
      parent.children.push(element);
      if (tag.kind === 'open') path.push(element);
    } else if (parent === root) root.children = [{ close: tag, tokens: [0, at], children: root.children }];
    else {
      parent.close = tag;
      parent.tokens[1] = at;
      path.pop();
    }
  }
  return root;
}

/** The children of `parent`, which has the words `within`, each with its own words, in output order. */
function arrange(chunk: TranslatedChunk, parent: Element, within: Run): [Element, Run][] {
  const { children } = parent;
  const runs = new Map<Element, Run>();
  const owners: Owners = [];
  const assign = (child: Element, run: Run): void => {
    runs.set(child, run);
    for (let word = run[0]; word < run[1]; word++) owners[word] = run;
  };

  // Elements that cross the chunk's edge keep to that edge; the rest share what lies between.
  let [low, high] = within;
  const entering = children.find((child) => !child.open);
  if (entering) assign(entering, [low, (low = bestRun(chunk, entering, [low, high], owners)?.[1] ?? low)]);
  const leaving = children.find((child) => child.open?.kind === 'open' && !child.close);
  if (leaving) {
    const start = bestRun(chunk, leaving, [low, high], owners)?.[0] ?? high;
    assign(leaving, [start, high]);
    high = start;
  }
  for (const child of children) {
    if (runs.has(child) || child.tokens[0] === child.tokens[1]) continue;
    const whole = child.tokens[0] === parent.tokens[0] && child.tokens[1] === parent.tokens[1];
    const rest: Run = [low, high];
    const run = whole && !owners.slice(low, high).some(Boolean) ? rest : bestRun(chunk, child, rest, owners);
    if (run) assign(child, run);
  }

  let lastHalf = low;
  for (const child of children) {
    if (runs.has(child)) continue;
    let at = Math.min(Math.max(anchorOf(chunk, child, parent), child.open?.kind === 'half' ? lastHalf : low), high);
    const owner = owners[at];
    if (owner && owner[0] < at) at = owner[1];
    if (child.open?.kind === 'half') lastHalf = at;
    // An element whose words left no trace takes a neighbour that nothing accounts for, rather than stay empty.
    const adopts = child.tokens[0] < child.tokens[1] && at < high && !owners[at] && chunk.origins[at].length === 0;
    assign(child, [at, adopts ? at + 1 : at]);
  }
  const rank = (child: Element): number => (child === entering ? -1 : Number(child === leaving));
  const order = new Map(children.map((child, index) => [child, index]));
  return [...runs].sort(
    ([a, aRun], [b, bRun]) =>
      rank(a) - rank(b) || aRun[0] - bRun[0] || aRun[1] - bRun[1] || (order.get(a) ?? 0) - (order.get(b) ?? 0),
  );
}

/** A word of the element's own outweighs two strangers caught between its words. */
const OWN_WORD = 2.5;

/** The free run with the most words from the element and the fewest from elsewhere (maximum subarray). */
function bestRun({ origins }: TranslatedChunk, { tokens }: Element, within: Run, owners: Owners): Run | undefined {
  let best: Run | undefined;
  let bestScore = 0;
  let start = within[0];
  let score = 0;
  for (let word = start; word < within[1]; word++) {
    if (score <= 0) [start, score] = [word, 0];
    if (owners[word]) score = 0;
    else if (origins[word].some((token) => token >= tokens[0] && token < tokens[1])) score += OWN_WORD;
    else if (origins[word].length > 0) score--;
    if (score > bestScore) [best, bestScore] = [[start, word + 1], score];
  }
  return best;
}

/** The boundary for something with no words of its own: before the translation of what followed it. */
function anchorOf({ origins, tokens }: TranslatedChunk, element: Element, parent: Element): number {
  const [start, end] = element.tokens;
  if (end === parent.tokens[0]) return 0;
  if (start === parent.tokens[1]) return origins.length;
  const before = origins.findLastIndex((linked) => linked.includes(start - 1));
  const after = origins.findIndex((linked) => linked.includes(end));
  const clingsToPrevious = tokens[start - 1]?.end === element.open?.start && tokens[end]?.gap !== '';
  if (before >= 0 && (clingsToPrevious || after < 0 || start < end)) return before + 1;
  return after >= 0 ? after : Math.round((start * origins.length) / tokens.length);
}

/** The text of one boundary: its tags, with `gap` outside the elements that end or start there. */
export function writeBoundary(text: string, tags: Tag[], gap: string, edge: { first: boolean; last: boolean }): string {
  let written = '';
  let pending = gap;
  const space = (): void => {
    if (pending || (!written.endsWith(' ') && (written || !edge.first))) written += pending || ' ';
    pending = '';
  };
  tags.forEach((tag, index) => {
    const spaceBefore = text[tag.start - 1] === ' ';
    const spaceAfter = text[tag.end] === ' ';
    // Padding just inside an element stays there, and stands for the gap if the source had none outside.
    if (tag.kind === 'open' && pending && (spaceBefore || !spaceAfter)) space();
    else if (tag.kind === 'close' && spaceBefore) {
      if (!spaceAfter) space();
      else if (!written.endsWith(' ')) written += ' ';
    } else if (!tag.partner && spaceBefore) space();
    written += text.slice(tag.start, tag.end);
    if (tag.kind !== 'close' && spaceAfter && !(edge.last && index === tags.length - 1)) space();
  });
  return written + pending;
}
