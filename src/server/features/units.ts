import { InputError } from '../../engine/core/errors';
import { getTargetEdits, getUnitAt } from '../../protocol/units';
import type { ServerContext } from '../context';

/** The unit under the cursor, and the edits that write its target. */
export function units(context: ServerContext): void {
  context.handle(getUnitAt, async ({ uri, position }) => {
    const { file, at } = await context.units.look(uri, position);
    return { file, unit: at?.info };
  });

  context.handle(getTargetEdits, async ({ uri, key, text, state }) => {
    const file = await context.units.of(uri);
    const unit = file?.units.find((candidate) => candidate.key === key);
    if (!file || !unit) throw new InputError('The segment is no longer there. Put the cursor in one, and try again.');
    if (!file.parsed.writable) throw new InputError('Phrasewright does not write to a translation memory. Edit it by hand.');
    if (unit.locked) throw new InputError('The file locks this segment, so it was left alone.');
    return file.edits([{ unit, text }], state);
  });
}
