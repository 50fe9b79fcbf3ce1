import { placeAccelerator, type Accelerator } from './accelerators';
import { chunksOf } from './chunks';
import type { TextCodec } from './codec';
import { gapsOf } from './gaps';
import { restoreLayout } from './layout';
import type { Tag } from './markup';
import { mendPunctuation } from './punctuation';
import { recase } from './recasing';
import { spacingKinds } from './spacing';
import { placeTags, writeBoundary } from './tag-placement';
import { inOrder, isWordLike, spansIn, type ScannedToken, type Span, type Token } from './token';
import { translatedChunk, type ChunkOutput, type TranslatedChunk } from './translated-chunk';
import { isUnspaced } from './unspaced';

/** What is decoded on its own: a sentence, an ICU body, a column or a piece of a very long line. Never empty. */
export interface Chunk {
  tokens: Token[];
}

export interface Rendered {
  text: string;
  /** For each chunk, for each output word, its offsets in `text`. A stray mark that was left out has an empty span. */
  words: Span[][];
}

/** A chunk with the stretch of text that its translation replaces. All between two stretches is kept as it is. */
interface Stretch extends Span {
  tokens: ScannedToken[];
  tags: Tag[];
  accelerators: Accelerator[];
}

/** A text to translate: taken apart into chunks, and put together again from their translations. */
export class Segment {
  readonly chunks: Chunk[];
  private readonly stretches: Stretch[];
  private readonly apostrophe: string;

  constructor(private readonly text: string, private readonly source: TextCodec, private readonly target: TextCodec) {
    const { tokens, tags, accelerators, icuArguments } = source.scan(text);
    // In an ICU message, a straight apostrophe before a brace or "#" would quote it.
    this.apostrophe = icuArguments.length > 0 ? '’' : target.habits.apostrophe;
    this.stretches = stretchesOf(text, chunksOf(tokens, source), tags, accelerators);
    this.chunks = this.stretches.map((stretch) => ({ tokens: stretch.tokens }));
  }

  /** Takes one output for each chunk. Recases and detokenises; restores protected text, tags and white space. */
  render(outputs: ChunkOutput[]): Rendered {
    const { tokenized } = this.target.habits;
    let text = '';
    const spans = this.stretches.map((stretch, index) => {
      text += this.separator(index, outputs);
      const chunk = translatedChunk(stretch.tokens, outputs[index]);
      const { words, boundaries, indices } = tokenized ? this.join(stretch, chunk) : this.write(index, chunk);
      let end = text.length;
      const written = new Map<number, Span>();
      words.forEach((word, position) => {
        text += boundaries[position] + word;
        written.set(indices[position], { start: text.length - word.length, end: text.length });
      });
      text += boundaries[words.length];
      return chunk.words.map((_, word) => {
        const span = written.get(word) ?? { start: end, end };
        end = span.end;
        return span;
      });
    });
    return { text: text + this.text.slice(this.stretches.at(-1)?.end ?? 0), words: spans };
  }

  /** What stood before a chunk. Only between spaced and unspaced scripts does a space come or go. */
  private separator(index: number, outputs: ChunkOutput[]): string {
    const { start, tokens } = this.stretches[index];
    const previous: Stretch | undefined = this.stretches[index - 1];
    const kept = this.text.slice(previous?.end ?? 0, start);
    if (!previous || tokens[0].afterBarrier) return kept;
    if (this.target.habits.tokenized) return kept.replace(/^[ \t]+$/, ' ');
    const last = outputs[index - 1].words.at(-1) ?? '';
    if (isUnspaced(last) === isUnspaced(previous.tokens[previous.tokens.length - 1].form)) return kept;
    const [left, right] = spacingKinds([last, outputs[index].words[0] ?? '']);
    const gap = this.target.spacing.between(left, right);
    if (kept === ' ') return gap;
    return tokens[0].gap === '' ? kept.replace(/^(?:<\/[^<>]*>)*/, (closing) => closing + gap) : kept;
  }

  private join(stretch: Stretch, { words, copied }: TranslatedChunk): Written {
    return {
      words: words.map((word, index) => (copied[index] < 0 ? word : this.original(stretch, copied[index]))),
      boundaries: [...words.map((_, index) => (index === 0 ? '' : ' ')), ''],
      indices: [...words.keys()],
    };
  }

  private write(index: number, output: TranslatedChunk): Written {
    const { source, target } = this;
    const [chunk, indices] = mendPunctuation(output, source, target);
    const stretch = this.stretches[index];
    const words = recase(chunk, this.continuesSentence(index), source, target).map((word, position) => {
      if (chunk.copied[position] >= 0) return this.original(stretch, chunk.copied[position]);
      return isWordLike(word) ? word.replaceAll("'", this.apostrophe) : word;
    });
    const gaps = gapsOf(chunk, source, target);
    let tail = restoreLayout(chunk, words, gaps);
    for (const accelerator of stretch.accelerators) {
      if (words.length === 0) tail += this.text.slice(accelerator.start, accelerator.end);
      else placeAccelerator(accelerator, chunk, words);
    }
    const boundaries = placeTags(chunk, stretch.tags).map((tags, at) =>
      writeBoundary(this.text, tags, gaps[at] ?? '', { first: at === 0, last: at === words.length }),
    );
    boundaries[words.length] += tail;
    return { words, boundaries, indices };
  }

  /** True for the later pieces of a long sentence, and for what ICU syntax cuts out of one. */
  private continuesSentence(index: number): boolean {
    const previous: Stretch | undefined = this.stretches[index - 1];
    if (!previous) return false;
    const between = this.text.slice(previous.end, this.stretches[index].start);
    const last = previous.tokens[previous.tokens.length - 1].form;
    return /^ ?$|[{}]/.test(between) && (isWordLike(last) || /^[,;、，]$/.test(last));
  }

  /** A token as the user wrote it, less any tag or accelerator mark inside it. */
  private original({ tokens, tags, accelerators }: Stretch, index: number): string {
    const { start, end } = tokens[index];
    const inside = [...tags, ...accelerators].filter((span) => span.end > start && span.start < end);
    const pieces = inOrder(inside).map((span, i) => this.text.slice(inside[i - 1]?.end ?? start, span.start));
    return pieces.join('') + this.text.slice(inside.at(-1)?.end ?? start, end);
  }
}

/** Boundary `i` comes before word `i`, and one more follows the last word. */
interface Written {
  words: string[];
  boundaries: string[];
  /** For each word, its index in the system's output, or -1. */
  indices: number[];
}

function stretchesOf(text: string, chunks: ScannedToken[][], tags: Tag[], accelerators: Accelerator[]): Stretch[] {
  const tagsIn = spansIn(tags);
  const acceleratorsIn = spansIn(accelerators);
  const tagStartingAt = new Map(tags.map((tag) => [tag.start, tag]));
  const tagEndingAt = new Map(tags.map((tag) => [tag.end, tag]));
  const markEndingAt = new Map(accelerators.map((mark) => [mark.end, mark]));
  return chunks.map((tokens) => {
    const first = tokens[0].start;
    const last = tokens[tokens.length - 1].end;
    // A tag just outside the tokens moves with them if its partner is among them.
    const reach = (from: number, step: 1 | -1): number => {
      let edge = from;
      for (let at = from; ; ) {
        while (text[step > 0 ? at : at - 1] === ' ') at += step;
        const tag = (step > 0 ? tagStartingAt : tagEndingAt).get(at);
        if (!tag || tag.barrier) return edge;
        at = step > 0 ? tag.end : tag.start;
        if (tag.partner && tag.partner.start > first && tag.partner.start < last) edge = at;
      }
    };
    const mark = markEndingAt.get(first);
    const span = { start: reach(mark?.position === 'initial' ? mark.start : first, -1), end: reach(last, 1) };
    return { ...span, tokens, tags: tagsIn(span), accelerators: acceleratorsIn(span) };
  });
}
