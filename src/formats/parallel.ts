// Two files whose lines correspond.
import path from 'node:path';
import { InputError } from '../engine/core/errors';
import { type DocumentOptions, insertion, type ParsedDocument, stateOf, type Unit } from './document';
import { findDrift, lineShape } from './drift';
import { lineBatches, lineEndingOf, lineSpans } from './io/lines';
import { formatCount } from './limits';
import { MappedText, type Span } from './mapped-text';
import { inPartner, type Reading } from './reading';

export async function readParallel(reading: Reading, targetFile: string): Promise<void> {
  const source = new LineCursor(reading.file, reading.pair.source, reading);
  const target = new LineCursor(targetFile, reading.pair.target, inPartner(reading, targetFile));
  try {
    while ((await source.fill()) && (await target.fill())) {
      while (source.ready && target.ready) {
        const line = source.shapes.length + 1;
        reading.onPair(source.take(), target.take(), line, line);
      }
    }
    for (const side of [source, target]) while (await side.fill()) side.take();
  } finally {
    await Promise.all([source.close(), target.close()]);
  }
  const drift = findDrift(source.shapes, target.shapes);
  if (drift !== undefined) {
    throw new UnequalLinesError([reading.file, source.shapes.length], [targetFile, target.shapes.length], drift);
  }
}

type LineUnit = Unit & { readonly index: number };

/** One unit for each line of the source. There is no review mark. */
export function parseParallelDocument(
  text: string,
  _file: string,
  { sourceText = '' }: DocumentOptions,
): ParsedDocument<LineUnit> {
  const targetLines = lineSpans(text);
  const mapped = (whole: string, span: Span): MappedText => new MappedText(whole.slice(span.start, span.end), span);
  const escape = (fragment: string): string => fragment.replace(/\r\n|[\r\n]/g, ' ');
  const units = lineSpans(sourceText).map((span, index): LineUnit => {
    const target = mapped(text, targetLines[index] ?? { start: text.length, end: text.length });
    return {
      key: `${index + 1}`,
      source: mapped(sourceText, span),
      target,
      state: stateOf(target.text),
      range: target.range,
      escape,
      index,
    };
  });
  return {
    units,
    write(changes) {
      const added: string[] = [];
      const edits = changes.flatMap(({ unit, text: value }) => {
        if (value === unit.target.text) return [];
        if (unit.index < targetLines.length) return [{ ...unit.target.range, text: escape(value) }];
        added[unit.index - targetLines.length] = escape(value);
        return [];
      });
      const ending = lineEndingOf(text || sourceText);
      const isOpen = /[^\r\n]/.test(text.slice(-1));
      return added.length > 0
        ? [...edits, insertion(text.length, (isOpen ? ending : '') + added.join(ending) + ending)]
        : edits;
    },
  };
}

type FileAndCount = [file: string, lines: number];

export class UnequalLinesError extends InputError {
  constructor([file, count]: FileAndCount, [targetFile, targetCount]: FileAndCount, line: number) {
    super(
      `${path.basename(file)} has ${count} lines but ${path.basename(targetFile)} has ${targetCount}, and they seem ` +
        `to part near line ${formatCount(line)}; check there for a missing or split line`,
      { file: count > targetCount ? file : targetFile, line },
    );
  }
}

class LineCursor {
  /** Of each line taken. */
  readonly shapes: number[] = [];
  private readonly batches: AsyncGenerator<string[]>;
  private batch: string[] = [];
  private next = 0;

  constructor(file: string, language: string, reading: Reading) {
    this.batches = lineBatches(file, { ...reading, languages: [language] });
  }

  get ready(): boolean {
    return this.next < this.batch.length;
  }

  async fill(): Promise<boolean> {
    if (!this.ready) [this.batch, this.next] = [(await this.batches.next()).value ?? [], 0];
    return this.ready;
  }

  take(): string {
    const line = this.batch[this.next++];
    this.shapes.push(lineShape(line));
    return line;
  }

  async close(): Promise<void> {
    await this.batches.return(undefined);
  }
}
