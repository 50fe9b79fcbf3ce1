import { InputError } from '../../../engine/core/errors';
import { setPairOption } from '../../../project/workspace/config';
import { setOption } from '../../../protocol/panels';
import { getTargetEdits, getUnitAt } from '../../../protocol/units';
import type { ServerContext } from '../../context';

/** What every panel needs: the unit under the cursor, a way to write its target, and a way to set an option. */
export function footing(context: ServerContext): undefined {
  const { units, pairs } = context;

  context.handle(getUnitAt, async ({ uri, position }) => {
    const { file, at } = await units.look(uri, position);
    return { file, unit: at?.info };
  });

  context.handle(getTargetEdits, async ({ uri, key, text, state }) => {
    const file = await units.of(uri);
    const unit = file?.units.find((candidate) => candidate.key === key);
    if (!file || !unit) throw new InputError('The segment is no longer there. Put the cursor in one, and try again.');
    if (!file.parsed.writable) throw new InputError('Phrasewright does not write to a translation memory. Edit it by hand.');
    if (unit.locked) throw new InputError('The file locks this segment, so it was left alone.');
    return file.edits([{ unit, text }], state);
  });

  context.handle(setOption, async ({ pair, name, value }) => {
    const { root, request } = pairs.get(pair).resolved;
    await setPairOption(root, request, name, value);
    await pairs.refresh({ rescan: true });
    return null;
  });
}
