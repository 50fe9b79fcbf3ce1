import * as vscode from 'vscode';
import { progressChanged, type FileProgress } from '../../../protocol/loop';
import type { Context } from '../../context';
import { counted } from '../../messages';

/** Shows how much of the current bilingual file is done. */
export function progress({ server, focus, own }: Context): void {
  const byTarget = new Map<string, FileProgress>();
  const item = vscode.window.createStatusBarItem('progress', vscode.StatusBarAlignment.Left, -3);
  item.name = 'Phrasewright Progress';
  item.command = 'phrasewright.nextOpenSegment';

  const update = (): void => {
    const { done = 0, review = 0, empty = 0, openWords = 0 } = byTarget.get(focus.file?.targetUri ?? '') ?? {};
    const total = done + review + empty;
    if (total === 0) return item.hide();
    item.text = `$(${done === total ? 'check-all' : 'checklist'}) ${done.toLocaleString('en')} of ${total.toLocaleString('en')} done`;
    item.tooltip = done === total
      ? `All ${counted(total, 'segment')} are translated.`
      : `${counted(done, 'segment')} done, ${review} to review, ${empty} empty; ${counted(openWords, 'source word')} to go. ` +
        'Click for the next open segment.';
    item.accessibilityInformation = { label: item.tooltip, role: 'button' };
    item.show();
  };
  own(item, focus.onDidLook(update), server.listen(progressChanged, (changed) => {
    byTarget.set(changed.uri, changed);
    update();
  }));
}
