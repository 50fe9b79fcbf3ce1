// Typing in a target changes nothing else about a file, so the file need not be parsed again for each keystroke.
import { type BilingualDocument, stateOf, type TextEdit, type Unit } from '../../formats/document';
import { type MappedText, MappedTextBuilder, type Span } from '../../formats/mapped-text';

/** What might end a string, cell, line or element in some format. */
const SYNTAX = /["\\<>&\r\n\t]/;
const BLOCK = 4096;

/**
 * The one unit that differs between the text that was parsed and the text now, as a new parse would give it.
 * Undefined unless the difference is plain text inside a target. The unit is for reading: `edits` needs a real parse.
 */
export function typedUnit(parsed: BilingualDocument, before: string, now: string): Unit | undefined {
  const change = differenceOf(before, now);
  const unit = parsed.unitAt(change.start);
  if (!unit || parsed.fault) return undefined;
  const { source, target } = unit;
  const [from, to] = [target.fromFile(change.start), target.fromFile(change.end)];
  const isInside = target.range.start <= change.start && change.end <= target.range.end;
  const removed = before.slice(change.start, change.end);
  const isSpelledAsIs = target.toFile(from) === change.start && target.text.slice(from, to) === removed;
  const isPlain = !SYNTAX.test(change.text + removed) && unit.escape(change.text) === change.text;
  // An empty target may be absent from the file, and a cell's first character may be a guard against formulas.
  if (unit.state === 'empty' || from === 0 || !isInside || !isSpelledAsIs || !isPlain) return undefined;
  if (!parsed.sourceIsSibling && source.range.start > change.start) return undefined;

  const growth = change.text.length - removed.length;
  const builder = new MappedTextBuilder();
  copySpelling(builder, target, { start: 0, end: from }, 0);
  builder.add(change.text, change.start);
  copySpelling(builder, target, { start: to, end: target.text.length }, growth);
  const typed = builder.build({ start: target.range.start, end: target.range.end + growth });
  const range = { start: unit.range.start, end: unit.range.end + growth };
  return { ...unit, target: typed, range, state: stateOf(typed.text, unit.state === 'review') };
}

function copySpelling(builder: MappedTextBuilder, mapped: MappedText, { start, end }: Span, shift: number): void {
  for (let at = start; at < end;) {
    const spelled = mapped.spanToFile({ start: at, end: at + 1 });
    // All the characters of an inline tag share one spelling.
    let next = at + 1;
    while (next < end && mapped.toFile(next) === spelled.start) next++;
    builder.add(mapped.text.slice(at, next), spelled.start + shift, spelled.end + shift);
    at = next;
  }
}

/** Comparing a block at a time is many times quicker than a character at a time. */
function differenceOf(before: string, now: string): TextEdit {
  const most = Math.min(before.length, now.length);
  let [head, tail] = [0, 0];
  for (const step of [BLOCK, 1]) {
    while (head + step <= most && before.slice(head, head + step) === now.slice(head, head + step)) head += step;
  }
  const ending = (text: string, step: number): string => text.slice(text.length - tail - step, text.length - tail);
  for (const step of [BLOCK, 1]) {
    while (head + tail + step <= most && ending(before, step) === ending(now, step)) tail += step;
  }
  return { start: head, end: before.length - tail, text: now.slice(head, now.length - tail) };
}
