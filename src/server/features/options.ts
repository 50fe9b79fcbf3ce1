import { setPairOption } from '../../project/workspace/config';
import { setOption } from '../../protocol/panels';
import type { ServerContext } from '../context';

/** Writes a pair's options to phrasewright.json. */
export function options(context: ServerContext): void {
  context.handle(setOption, async ({ pair, name, value }) => {
    const { root, request } = context.pairs.get(pair).resolved;
    await setPairOption(root, request, name, value);
    await context.pairs.refresh({ rescan: true });
    return null;
  });
}
