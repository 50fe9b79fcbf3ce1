// One view of every bilingual format, for the editor and for pre-translation.
import type { InputError } from '../engine/core/errors';
import type { Format } from './detect';
import type { LanguagePair } from './languages';
import type { MappedText, Span } from './mapped-text';
import { isBlank } from './reading';

export interface Unit {
  /** Unique in its document, and unchanged by edits to any target. */
  readonly key: string;
  /** As typed, not normalised. Inline codes appear as tags such as `<g1>` and `<x2/>`. */
  readonly source: MappedText;
  /** An absent target is empty, at about the place where it would be written. */
  readonly target: MappedText;
  readonly state: UnitState;
  /** The whole entry, row or line in the document's own text. */
  readonly range: Span;
  /** The file says that this unit is not to be changed. */
  readonly locked?: boolean;
  /** What tells this source from the same words elsewhere: a msgctxt, a plural form, a JSON key. */
  readonly context?: string;
  /** Spells a fragment for insertion inside `target.range`. */
  escape(fragment: string): string;
}

export type UnitState = 'empty' | 'review' | 'done';

export interface TextEdit extends Span {
  readonly text: string;
}

export interface TargetChange<U extends Unit = Unit> {
  readonly unit: U;
  readonly text: string;
}

export interface DocumentOptions {
  /** Needed for tables, TMX, JSON and line-parallel files; PO and XLIFF use it only to complete a template's header. */
  readonly pair: LanguagePair;
  /** For JSON and line-parallel files, the text of the source-language sibling. */
  readonly sourceText?: string;
  /** The source and target columns of a table, from 1. */
  readonly columns?: readonly [number, number];
}

/** What a format supplies. `write` may return edits in any order and of any size. */
export interface ParsedDocument<U extends Unit> {
  readonly units: U[];
  readonly languages?: Partial<LanguagePair>;
  readonly fault?: InputError;
  write?(changes: readonly TargetChange<U>[], state: 'review' | 'done'): TextEdit[];
}

export class BilingualDocument {
  readonly units: readonly Unit[];
  /** Those that the file itself declares. */
  readonly languages: Partial<LanguagePair>;
  /** The first syntax error, if any. The units around it are still given. */
  readonly fault?: InputError;
  /** False for TMX. */
  readonly writable: boolean;

  constructor(
    readonly format: Format,
    private readonly text: string,
    private readonly parsed: ParsedDocument<Unit>,
  ) {
    this.units = parsed.units;
    this.languages = parsed.languages ?? {};
    this.fault = parsed.fault;
    this.writable = parsed.write !== undefined;
  }

  /** Whether the offsets of each `source` are in `sourceText` and not in the document's own text. */
  get sourceIsSibling(): boolean {
    return this.format === 'json' || this.format === 'parallel';
  }

  /** The unit at an offset of the document's own text. Among plural forms or segments it is the nearest. */
  unitAt(offset: number): Unit | undefined {
    let [best, least]: [Unit | undefined, number] = [undefined, Infinity];
    for (const unit of this.units) {
      if (distance(unit.range, offset) > 0) continue;
      const nearest = Math.min(
        distance(unit.target.range, offset),
        this.sourceIsSibling ? Infinity : distance(unit.source.range, offset),
      );
      if (nearest < least) [best, least] = [unit, nearest];
    }
    return best;
  }

  /** The unit whose source holds an offset; for JSON and line-parallel files that is an offset of `sourceText`. */
  unitAtSource(offset: number): Unit | undefined {
    return this.units.find((unit) => distance(unit.source.range, offset) === 0);
  }

  /**
   * The smallest edits, in order and not overlapping, that give these units their new targets and either mark them
   * for review or clear that mark. They hold for the text that was parsed, so give all changes in one call.
   */
  edits(changes: readonly TargetChange[], state: 'review' | 'done'): TextEdit[] {
    const merged: TextEdit[] = [];
    for (const edit of (this.parsed.write?.(changes, state) ?? []).sort((a, b) => a.start - b.start || a.end - b.end)) {
      const previous = merged.at(-1);
      if (previous?.end === edit.start)
        merged[merged.length - 1] = { start: previous.start, end: edit.end, text: previous.text + edit.text };
      else merged.push(edit);
    }
    return merged.flatMap((edit) => trimEdit(this.text, edit));
  }
}

const distance = ({ start, end }: Span, offset: number): number => Math.max(start - offset, offset - end, 0);

function trimEdit(text: string, edit: TextEdit): TextEdit[] {
  const old = text.slice(edit.start, edit.end);
  if (old === edit.text) return [];
  const most = Math.min(old.length, edit.text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === edit.text[head]) head++;
  // An editor cannot place an edit inside a surrogate pair or a CRLF.
  if (/[\r\uD800-\uDBFF]/.test(old[head - 1] ?? '')) head--;
  while (head + tail < most && old.at(-1 - tail) === edit.text.at(-1 - tail)) tail++;
  if (tail > 0 && /[\n\uDC00-\uDFFF]/.test(old[old.length - tail])) tail--;
  return [{ start: edit.start + head, end: edit.end - tail, text: edit.text.slice(head, edit.text.length - tail) }];
}

/** `edits` must be in order and not overlap. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  return (
    edits.map((edit, i) => text.slice(edits[i - 1]?.end ?? 0, edit.start) + edit.text).join('') +
    text.slice(edits.at(-1)?.end ?? 0)
  );
}

export const insertion = (at: number, text: string): TextEdit => ({ start: at, end: at, text });

export const stateOf = (target: string, needsReview = false): UnitState =>
  isBlank(target) ? 'empty' : needsReview ? 'review' : 'done';

/** Makes keys unique by numbering the repeats. */
export function keyMaker(): (name: string) => string {
  const counts = new Map<string, number>();
  return (name) => {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count === 1 ? name : `${name}\u0001${count}`;
  };
}

/** The white space from the start of its line to `offset`, with the line break; empty if something else precedes it there. */
export function breakBefore(text: string, offset: number): string {
  return /(\r\n|\n|\r)[ \t]*$/.exec(text.slice(Math.max(0, offset - 200), offset))?.[0] ?? '';
}
