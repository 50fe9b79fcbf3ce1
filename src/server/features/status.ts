import { activePairChanged, getStatus, modelChanged, statusChanged, type WorkspaceStatus } from '../../protocol/pairs';
import type { ServerContext } from '../context';
import { uriOf } from '../uris';

/** Keeps the client told of the pairs and their models. */
export function status(context: ServerContext): void {
  const { pairs } = context;
  const current = (): WorkspaceStatus => ({
    pairs: pairs.all.map((pair) => pair.status),
    mistakes: pairs.configs.flatMap(({ file, problems }) =>
      problems.slice(0, 1).map((problem) => ({ uri: uriOf(file), ...problem }))),
  });

  let lastSent = JSON.stringify(current());
  pairs.onDidChange(() => {
    const now = current();
    const serialized = JSON.stringify(now);
    if (serialized !== lastSent) context.notify(statusChanged, now);
    lastSent = serialized;
  });
  pairs.onDidChangeModel((pair) => context.notify(modelChanged, { pair: pair.id }));
  context.listen(activePairChanged, ({ pair }) => {
    pairs.activeId = pair;
  });
  context.handle(getStatus, async () => {
    await pairs.refresh({ rescan: true });
    return current();
  });
}
