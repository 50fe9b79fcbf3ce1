import * as vscode from 'vscode';
import { listConfirmed, takeBack, type ConfirmedPair } from '../../../protocol/loop';
import type { Context } from '../../context';
import { applyDocumentEdits } from '../../documents';
import { plain, showMessage } from '../../messages';

export function takeBackSegment({ server, pairs, focus, command }: Context): void {
  command('takeBackSegment', async () => {
    const current = await focus.refresh();
    const pair = focus.file?.pair ?? (await pairs.require()).id;
    const confirmed = await server.request(listConfirmed, { pair });
    if (confirmed.length === 0) return void showMessage('info', 'No translation has been confirmed yet.');
    const isCurrent = ({ source }: ConfirmedPair): boolean => source === current?.source;
    const items = [...confirmed.filter(isCurrent), ...confirmed.filter((entry) => !isCurrent(entry))].map((entry) => ({
      label: plain(entry.target),
      detail: plain(entry.source),
      description: entry.file && plain(`${vscode.workspace.asRelativePath(entry.file)}:${entry.line ?? 1}`),
      entry,
    }));
    const chosen = await vscode.window.showQuickPick(items, {
      title: 'Take Back a Confirmed Translation',
      placeHolder: 'The model forgets the pair, and its segment is marked for review',
      matchOnDetail: true,
    });
    if (!chosen) return;
    const { source, file, key } = chosen.entry;
    const edits = await server.request(takeBack, { pair, segment: { source, file, key } });
    if (edits) await applyDocumentEdits(edits);
    void showMessage('info', `Taken back: ${chosen.entry.target}`);
  });
}
