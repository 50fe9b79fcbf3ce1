// Working through a bilingual document: which segment comes next, and where its target is typed.
import type { BilingualDocument, TextEdit, Unit } from '../../formats/document';
import type { Span } from '../../formats/mapped-text';
import { isBlank } from '../../formats/reading';

export const isWork = (unit: Unit): boolean => !unit.locked && !isBlank(unit.source.text);

export const isOpen = (unit: Unit): boolean => unit.state !== 'done' && isWork(unit);

/** The first wanted unit beyond `from`, wrapping around; last of all `from` itself. `from` may be a half, between two units. */
export function nextUnit(units: readonly Unit[], from: number, step: 1 | -1, wanted: (unit: Unit) => boolean): Unit | undefined {
  const first = step > 0 ? Math.floor(from) + 1 : Math.ceil(from) - 1;
  for (let tried = 0; tried < units.length; tried++) {
    const unit = units[(first + step * tried + 2 * units.length) % units.length];
    if (wanted(unit)) return unit;
  }
  return undefined;
}

/** The other drafts under the same review mark: the plural forms of a PO entry, or the segments of an XLIFF 1.2 unit. */
export function sharersOfMark(document: BilingualDocument, unit: Unit): Unit[] {
  if (unit.state !== 'review') return [];
  const clearing = (each: Unit): string => JSON.stringify(document.edits([{ unit: each, text: each.target.text }], 'done'));
  return document.units.filter((other) =>
    other !== unit && other.state === 'review' && other.range.start === unit.range.start && clearing(other) === clearing(unit));
}

/** Whether a draft of this unit can be told from a finished translation. */
export function hasReviewMark(document: BilingualDocument, unit: Unit): boolean {
  const [review, done] = (['review', 'done'] as const).map((state) => JSON.stringify(document.edits([{ unit, text: PROBE }], state)));
  return review !== done;
}

/** A character of the private use area, which every format writes as it is. */
const PROBE = '\uE000';

/** False where the file lacks the target's element, key, cell or line, so that text typed there would break it. */
export function canTypeIn(document: BilingualDocument, unit: Unit): boolean {
  if (unit.target.text !== '') return true;
  const edit = document.edits([{ unit, text: PROBE }], 'review').find(({ text }) => text.includes(PROBE));
  return edit?.start === unit.target.range.start && edit.text.startsWith(PROBE);
}

/** The edits that give an empty target a place to be typed in, and that place once they are applied. */
export function openTarget(document: BilingualDocument, unit: Unit): { edits: TextEdit[]; selection: Span } {
  const { target, state } = unit;
  // An empty target with text is a copy of its source, there to be typed over.
  if (target.text !== '') return { edits: [], selection: target.spanToFile({ start: 0, end: state === 'empty' ? target.text.length : 0 }) };
  // A comma has a CSV cell quoted, after which anything may be typed in it.
  const probe = document.format === 'csv' ? `${PROBE},` : PROBE;
  if (probe === PROBE && canTypeIn(document, unit)) return { edits: [], selection: target.spanToFile({ start: 0, end: 0 }) };
  const probed = document.edits([{ unit, text: probe }], 'review');
  const holder = probed.findIndex(({ text }) => text.includes(probe));
  const shift = probed.slice(0, holder).reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);
  const at = probed[holder].start + shift + probed[holder].text.indexOf(probe);
  const edits = probed.map((edit) => ({ ...edit, text: edit.text.replace(probe, '') })).filter(({ start, end, text }) => end > start || text);
  return { edits, selection: { start: at, end: at } };
}
