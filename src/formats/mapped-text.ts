export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Text as a reader sees it, with the way back to how the file spells it. Offsets are in UTF-16 code units. */
export class MappedText {
  constructor(
    readonly text: string,
    /** Where the text lies in the file, inside any quotation marks or tags. */
    readonly range: Span,
    /**
     * Four numbers for each run, in order: its start and end in `text`, then its start and end in the file.
     * A run of equal length on both sides maps character by character; any other, such as an escape, is indivisible.
     */
    private readonly runs: readonly number[] = [0, text.length, range.start, range.end],
  ) {}

  /** Where a cursor at `offset` of the text is in the file. */
  toFile(offset: number): number {
    return this.map(offset, TEXT, FILE, 'start') ?? this.range.start;
  }

  /** The stretch of the file that spells a span of the text. */
  spanToFile({ start, end }: Span): Span {
    const from = this.toFile(start);
    return { start: from, end: Math.max(from, this.map(end, TEXT, FILE, 'end') ?? from) };
  }

  /** The nearest offset in the text for an offset in the file. */
  fromFile(offset: number): number {
    return this.map(offset, FILE, TEXT, 'start') ?? 0;
  }

  /** Between two runs, a start belongs to the later one and an end to the earlier. */
  private map(offset: number, from: number, to: number, edge: 'start' | 'end'): number | undefined {
    const { runs } = this;
    for (let i = 0; i < runs.length; i += 4) {
      const [start, end, otherStart, otherEnd] = [runs[i + from], runs[i + from + 1], runs[i + to], runs[i + to + 1]];
      if (offset > end || (offset === end && edge === 'start')) continue;
      if (offset <= start) return otherStart;
      if (end - start === otherEnd - otherStart) return otherStart + offset - start;
      return edge === 'start' ? otherStart : otherEnd;
    }
    return runs[runs.length - 3 + to];
  }
}

const [TEXT, FILE] = [0, 2];

export class MappedTextBuilder {
  private text = '';
  private readonly runs: number[] = [];

  /** `text` is what the file spells from `start` to `end`. */
  add(text: string, start: number, end = start + text.length): this {
    if (text !== '') this.runs.push(this.text.length, this.text.length + text.length, start, end);
    this.text += text;
    return this;
  }

  /** Adds `raw`, which lies at `start`, with each match of the global pattern `escapes` decoded. */
  addEscaped(raw: string, start: number, escapes: RegExp, decode: (escape: string) => string): this {
    let done = 0;
    escapes.lastIndex = 0;
    for (let match = escapes.exec(raw); match; match = escapes.exec(raw)) {
      this.add(raw.slice(done, match.index), start + done);
      done = match.index + match[0].length;
      this.add(decode(match[0]), start + match.index, start + done);
    }
    return this.add(raw.slice(done), start + done);
  }

  build(range: Span): MappedText {
    return new MappedText(this.text, range, this.runs);
  }
}

/** An absent text, at the place where it would be written. */
export const emptyAt = (offset: number): MappedText => new MappedText('', { start: offset, end: offset });
