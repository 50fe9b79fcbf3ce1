import * as vscode from 'vscode';
import type { Span } from '../protocol/messages';
import type { SpanLink } from '../protocol/translation';
import type { PlacedTranslation } from './context';
import { rangeOf } from './documents';
import { stretchSpan, trackSpan } from './tracked-span';

/** Each edit visits all that are kept. */
const MOST_PER_DOCUMENT = 2000;

/** One line of a translation that was put in a document. */
export interface PlacedLine {
  readonly pair: string;
  readonly source: string;
  /** The translation as it was made. The document may hold a corrected one by now. */
  readonly made: string;
  /** With spans that count from the start of `source` and of `made`. */
  readonly phrases: readonly SpanLink[];
  /** In the document. Absent when the translation replaced the source, or the source was changed. */
  sourceSpan: Span | undefined;
  targetSpan: Span;
}

/** Remembers where the translations just made are, through later edits. */
export class PlacedTranslations implements vscode.Disposable {
  private readonly lines = new WeakMap<vscode.TextDocument, PlacedLine[]>();
  private readonly listening = vscode.workspace.onDidChangeTextDocument((event) => this.follow(event));

  add({ pair, document, source, sourceRange, translation, range }: PlacedTranslation): void {
    const [sources, targets] = [linesOf(source), linesOf(translation.text)];
    const spans = sources.length === targets.length
      ? sources.map((span, index) => ({ source: span, target: targets[index] }))
      : [{ source: { start: 0, end: source.length }, target: { start: 0, end: translation.text.length } }];
    const added = spans.slice(0, MOST_PER_DOCUMENT).map((line): PlacedLine => ({
      pair,
      source: source.slice(line.source.start, line.source.end),
      made: translation.text.slice(line.target.start, line.target.end),
      phrases: translation.phrases
        .filter((phrase) => line.source.start <= phrase.source.start && phrase.source.end <= line.source.end)
        .map((phrase) => ({ source: shift(phrase.source, -line.source.start), target: shift(phrase.target, -line.target.start) })),
      sourceSpan: sourceRange && shift(line.source, document.offsetAt(sourceRange.start)),
      targetSpan: shift(line.target, document.offsetAt(range.start)),
    }));
    const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
    const kept = (this.lines.get(document) ?? []).filter(({ targetSpan }) => targetSpan.end <= start || end <= targetSpan.start);
    this.lines.set(document, [...kept, ...added].slice(-MOST_PER_DOCUMENT));
  }

  /** The latest whose source or target holds the whole range. */
  at(document: vscode.TextDocument, range: vscode.Range): PlacedLine | undefined {
    const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
    const holds = (span: Span | undefined): boolean => span !== undefined && span.start <= start && end <= span.end;
    return this.lines.get(document)?.findLast(({ sourceSpan, targetSpan }) => holds(targetSpan) || holds(sourceSpan));
  }

  dispose(): void {
    this.listening.dispose();
  }

  private follow({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const lines = this.lines.get(document);
    if (!lines) return;
    this.lines.set(document, lines.filter((line) => {
      const targetSpan = stretchSpan(line.targetSpan, contentChanges);
      if (!targetSpan) return false;
      const wasEdited = !trackSpan(line.targetSpan, contentChanges);
      line.targetSpan = targetSpan;
      line.sourceSpan &&= trackSpan(line.sourceSpan, contentChanges);
      // Undo brings the source back in the translation's place.
      return !wasEdited || document.getText(rangeOf(document, targetSpan)) !== line.source;
    }));
  }
}

const shift = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });
const linesOf = (text: string): Span[] =>
  Array.from(text.matchAll(/\S(?:.*\S)?/g), ({ 0: line, index }) => ({ start: index, end: index + line.length }));
