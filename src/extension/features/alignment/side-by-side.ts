import * as vscode from 'vscode';
import { listPartnerFiles } from '../../../protocol/alignment';
import type { Side } from '../../../protocol/units';
import type { Context } from '../../context';
import { showMessage } from '../../messages';

/** For this long after we scroll an editor, its own scroll events are ours and not the user's. */
const ECHO_MILLISECONDS = 300;

/** Opens two partner files in two columns. Whenever both are in view, they scroll together. */
export function sideBySide(context: Context): void {
  const { focus } = context;
  let moved: { editor: vscode.TextEditor; at: number } | undefined;

  const lead = (leader: vscode.TextEditor): void => {
    const uris = focus.file?.format === 'parallel' ? [focus.file.sourceUri, focus.file.targetUri] : [];
    const own = uris.indexOf(leader.document.uri.toString());
    const follower = own < 0 ? undefined : vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uris[1 - own]);
    if (!follower || topLine(follower) === topLine(leader)) return;
    moved = { editor: follower, at: Date.now() };
    scrollTo(follower, topLine(leader));
  };

  context.own(vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
    if (textEditor !== moved?.editor || Date.now() - moved.at > ECHO_MILLISECONDS) lead(textEditor);
  }));

  context.command('openSideBySide', async () => {
    await focus.refresh();
    const { file, editor } = focus;
    const inView = file && file.sourceUri !== file.targetUri ? { source: file.sourceUri, target: file.targetUri } : undefined;
    const partners = inView ?? (await choosePartners(context));
    if (!partners) return;
    const line = inView && editor && file?.format === 'parallel' ? editor.selection.active.line : undefined;
    const open = (side: Side, viewColumn: vscode.ViewColumn): Thenable<vscode.TextEditor> => {
      const selection = line === undefined ? undefined : new vscode.Range(line, 0, line, 0);
      return vscode.window.showTextDocument(vscode.Uri.parse(partners[side]), { viewColumn, selection, preview: false });
    };
    const source = await open('source', vscode.ViewColumn.One);
    await open('target', vscode.ViewColumn.Two);
    await focus.refresh();
    lead(source);
  });
}

async function choosePartners({ pairs, server }: Context): Promise<Record<Side, string> | undefined> {
  const pair = await pairs.require();
  const all = await server.request(listPartnerFiles, { pair: pair.id });
  if (all.length === 0) {
    const names = `text.${pair.source} and text.${pair.target}`;
    void showMessage('info', `Open one of two files whose names differ only in their language, such as ${names}, and try again.`);
  }
  if (all.length <= 1) return all[0];
  const name = (uri: string): string => vscode.workspace.asRelativePath(vscode.Uri.parse(uri));
  const items = all.map((partners) => ({ label: name(partners.source), description: name(partners.target), partners }));
  return (await vscode.window.showQuickPick(items, { placeHolder: 'Choose the files to open side by side' }))?.partners;
}

const topLine = ({ visibleRanges }: vscode.TextEditor): number => visibleRanges[0]?.start.line ?? 0;

/** The editor reveals a line "at the top" below a margin, which it keeps for sticky scroll and surrounding lines. */
function scrollTo(editor: vscode.TextEditor, line: number): void {
  const settings = vscode.workspace.getConfiguration('editor', editor.document);
  const sticky = settings.get('stickyScroll.enabled') ? settings.get('stickyScroll.maxLineCount', 0) : 0;
  const revealed = line === 0 ? 0 : line + Math.max(sticky, settings.get('cursorSurroundingLines', 0));
  editor.revealRange(new vscode.Range(revealed, 0, revealed, 0), vscode.TextEditorRevealType.AtTop);
}
