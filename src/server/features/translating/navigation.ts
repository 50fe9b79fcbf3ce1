import { TextDocument } from 'vscode-languageserver-textdocument';
import { applyEdits, type TextEdit, type Unit } from '../../../formats/document';
import { hasReviewMark, isOpen, isWork, nextUnit, openTarget, sharersOfMark } from '../../../project/assist/segments';
import type { Translator } from '../../../project/translation/translator';
import { findOpenSegment, findSegment, type Cursor, type SegmentStop } from '../../../protocol/loop';
import type { Span } from '../../../protocol/messages';
import type { BilingualFile } from '../../bilingual-file';
import type { ServerContext } from '../../context';
import { editsIn, rangeIn } from '../../ranges';
import { isConfirmed, requireFile, translatorIfAny } from './segment';

/** Moving to the next open segment, or to one that is named. */
export function navigation(context: ServerContext): void {
  context.handle(findOpenSegment, async ({ way, ...cursor }) => {
    const file = await requireFile(context, cursor.uri);
    const from = indexAt(file, cursor);
    const translator = way === 'after-confirming' ? await translatorIfAny(file.pair) : undefined;
    const unit = translator && Number.isInteger(from)
      ? unitAfterConfirming(file, from, translator)
      : nextUnit(file.units, from, way === 'previous' ? -1 : 1, isOpen);
    return unit ? stopAt(file, openTarget(file.parsed, unit)) : null;
  });

  context.handle(findSegment, async ({ uri, key }) => {
    const file = await requireFile(context, uri);
    const unit = file.units.find((candidate) => candidate.key === key);
    return unit ? stopAt(file, openTarget(file.parsed, unit)) : null;
  });
}

/** The index of the unit at the cursor, or a half between two. */
function indexAt(file: BilingualFile, { uri, position }: Cursor): number {
  const unit = file.unitAt(uri, position)?.unit;
  if (unit) return file.units.indexOf(unit);
  const side = uri === file.info.targetUri ? 'target' : 'source';
  const offset = file.documents[side].offsetAt(position);
  return file.units.findLastIndex((before) => before[side].range.end < offset) + 0.5;
}

function unitAfterConfirming(file: BilingualFile, from: number, translator: Translator): Unit | undefined {
  const { units, parsed } = file;
  const sharer = sharersOfMark(parsed, units[from]).find((unit) => !isConfirmed(translator, file, unit));
  const open = sharer ?? nextUnit(units, from, 1, isOpen);
  if (open || hasReviewMark(parsed, units[from])) return open;
  // Drafts look finished here, so post-editing goes on with the next pair that the model does not hold.
  return units.slice(from + 1).find((unit) => isWork(unit) && translator.corpus.find(unit.source.text, unit.target.text).length === 0);
}

/** `selection` is in the text as the edits leave it. */
function stopAt(file: BilingualFile, { edits, selection }: { edits: TextEdit[]; selection: Span }): SegmentStop {
  const { target } = file.documents;
  const edited = edits.length > 0 ? TextDocument.create(target.uri, target.languageId, 0, applyEdits(target.getText(), edits)) : target;
  return {
    edits: { ...file.edits([], 'review'), edits: editsIn(target, edits) },
    selection: { uri: target.uri, range: rangeIn(edited, selection) },
  };
}
