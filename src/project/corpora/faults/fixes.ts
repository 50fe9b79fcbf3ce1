import type { BilingualDocument, DocumentOptions, TextEdit, Unit } from '../../../formats/document';
import { LineIndex, lineSpans } from '../../../formats/io/lines';
import { parseDocument } from '../../../formats/open-document';
import { isBlank } from '../../../formats/reading';
import type { CorpusFault } from './find';
import { placeholderMismatch } from './placeholders';

export interface QuickFix {
  readonly title: string;
  readonly edits: TextEdit[];
}

/**
 * The fixes that lose nobody's words, as edits to `text`, the present text of `fault.file`. They are worked out on
 * demand so that they fit unsaved text. `options` is as for `parseDocument`.
 */
export function quickFixes(
  fault: Pick<CorpusFault, 'kind' | 'file' | 'line'>,
  text: string,
  options: DocumentOptions,
): QuickFix[] {
  if (fault.kind === 'unequal-lines') return removeBlankLine(text, fault.line);
  if (fault.kind === 'unreadable' || fault.kind === 'empty-side') return [];
  const document = parseDocument(text, fault.file, options);
  const unit = document && unitAtLine(document, text, fault.line);
  if (!document || !unit || unit.locked) return [];
  const fixes = [
    ...(fault.kind === 'placeholders' ? restorePlaceholder(document, unit) : []),
    {
      title: 'Mark for review, which keeps it out of training',
      edits: document.edits([{ unit, text: unit.target.text }], 'review'),
    },
  ];
  return fixes.filter(({ edits }) => edits.length > 0);
}

function unitAtLine({ units }: BilingualDocument, text: string, line: number): Unit | undefined {
  const lines = new LineIndex(text);
  const filled = units.filter((unit) => unit.state !== 'empty');
  const exact = filled.filter((unit) => lines.lineAt(unit.target.range.start) === line);
  const found = exact.length > 0 ? exact : filled.filter((unit) => lines.lineAt(unit.range.start) === line);
  // With several units on one line, the line does not say which is meant.
  return found.length === 1 ? found[0] : undefined;
}

/** The drift is only located to within a line or two. */
const DRIFT_MARGIN = 2;

function removeBlankLine(text: string, line: number): QuickFix[] {
  const spans = lineSpans(text);
  const blanks = spans.flatMap(({ start, end }, i) =>
    Math.abs(i + 1 - line) <= DRIFT_MARGIN && isBlank(text.slice(start, end)) ? [i] : [],
  );
  if (blanks.length !== 1) return [];
  const edit = { start: spans[blanks[0]].start, end: spans[blanks[0] + 1]?.start ?? text.length, text: '' };
  return [{ title: `Remove blank line ${blanks[0] + 1}`, edits: [edit] }];
}

/** One placeholder lost and one invented is a translated or mistyped name. */
export function restorePlaceholder(document: BilingualDocument, unit: Unit): QuickFix[] {
  const { missing = [], extra = [] } = placeholderMismatch(unit.source.text, unit.target.text, unit.context) ?? {};
  if (missing.length !== 1 || extra.length !== 1) return [];
  const parts = unit.target.text.split(extra[0]);
  const text = parts.join(missing[0]);
  if (parts.length !== 2 || placeholderMismatch(unit.source.text, text)) return [];
  const edits = document.edits([{ unit, text }], unit.state === 'review' ? 'review' : 'done');
  return [{ title: `Replace ${extra[0]} with ${missing[0]}`, edits }];
}
