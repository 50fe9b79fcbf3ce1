import { stat } from 'node:fs/promises';
import type { Unit } from '../../../formats/document';
import { sharersOfMark } from '../../../project/assist/segments';
import { placeholderMismatch } from '../../../project/corpora/faults/placeholders';
import { confirmSegment, listConfirmed, takeBack, type Confirmed } from '../../../protocol/loop';
import type { ServerContext } from '../../context';
import type { Pair } from '../../pair';
import { uriOf } from '../../uris';
import type { Offers } from './offers';
import { confirmationOf, isConfirmed, requireSegment } from './segment';

/** With no more corpus than this, training takes no longer than a message about it would. */
const TRAINED_UNASKED_BYTES = 20_000;

/** Confirming a segment, and listing and taking back what was confirmed. */
export function confirming(context: ServerContext, offers: Offers): void {
  const { pairs, units } = context;

  context.handle(confirmSegment, async ({ despite, ...cursor }): Promise<Confirmed> => {
    const { file, unit } = await requireSegment(context, cursor);
    if (unit.state === 'empty' && unit.target.text.trim() === '') return { kind: 'empty' };
    const objection = objectionTo(unit);
    if (objection !== undefined && objection !== despite) return { kind: 'objection', message: objection };

    await trainIfSmall(file.pair);
    const confirmation = confirmationOf(file, unit);
    const waiting = await file.pair.update(async (translator) => {
      const stands = isConfirmed(translator, file, unit) && translator.memory.exact(unit.source.text)?.target === unit.target.text.normalize();
      if (!stands) await translator.confirmed.confirm([confirmation]);
      return sharersOfMark(file.parsed, unit).some((other) => !isConfirmed(translator, file, other));
    });
    offers.set(file.info.targetUri, unit, undefined);
    return { kind: 'learned', edits: file.edits(waiting ? [] : [{ unit, text: unit.target.text }], 'done') };
  });

  context.handle(listConfirmed, async ({ pair }) => (await pairs.get(pair).translator()).confirmed.all.reverse());

  context.handle(takeBack, async ({ pair, segment }) => {
    const taken = await pairs.get(pair).update(async ({ confirmed }) => {
      const confirmation = confirmed.get(segment);
      await confirmed.takeBack(segment);
      return confirmation;
    });
    const file = taken?.file === undefined ? undefined : await units.of(uriOf(taken.file));
    const unit = file?.units.find((candidate) =>
      candidate.target.text.normalize() === taken?.target && confirmationOf(file, candidate).key === taken.key);
    return file && unit && !file.parsed.fault ? file.edits([{ unit, text: unit.target.text }], 'review') : null;
  });
}

/** A confirmed pair comes back as an exact match, so one that would break a program needs confirming twice. */
function objectionTo({ state, source, target, context }: Unit): string | undefined {
  if (state === 'empty') return 'the translation is still a copy of its source';
  if (`${source.text}${target.text}`.includes('\uFFFD')) return 'some letters are garbled, so the file may be open in the wrong encoding';
  return placeholderMismatch(source.text, target.text, context)?.message.replace(/; give it .*/, '');
}

/** A translator who starts from nothing need not train first. */
async function trainIfSmall(pair: Pair): Promise<void> {
  const { state, training } = pair.status;
  if (state !== 'untrained' || training) return;
  const sizes = await Promise.all(pair.resolved.request.corpora.map((file) => stat(file).then(({ size }) => size, () => 0)));
  if (sizes.reduce((sum, size) => sum + size, 0) <= TRAINED_UNASKED_BYTES) await pair.train({});
}
