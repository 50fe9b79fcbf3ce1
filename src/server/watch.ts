import {
  DidChangeWatchedFilesNotification, DidChangeWorkspaceFoldersNotification, WatchKind, type Connection,
} from 'vscode-languageserver/node';
import type { Pairs } from './pairs';

const POLL_MILLISECONDS = 1000;

/**
 * Keeps the pairs in step with the disk. Known files are polled, since editors watch neither symbolic links nor
 * files outside the workspace. The client tells of new files, which a glob may match.
 */
export function watchWorkspace(connection: Connection, pairs: Pairs, clientCanWatch: boolean): void {
  let filesCameOrWent = false;
  connection.onDidChangeWatchedFiles(() => {
    filesCameOrWent = true;
  });
  if (clientCanWatch) {
    const watchers = [{ globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(console.error);
  }
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
    const removed = event.removed.map(({ uri }) => uri);
    pairs.setFolders([...pairs.folders.filter((uri) => !removed.includes(uri)), ...event.added.map(({ uri }) => uri)]);
  });

  const poll = async (): Promise<void> => {
    const rescan = filesCameOrWent;
    filesCameOrWent = false;
    await pairs.refresh({ rescan }).catch(console.error);
    setTimeout(poll, POLL_MILLISECONDS).unref();
  };
  void poll();
}
