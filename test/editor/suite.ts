// Runs inside the extension host, on a trained copy of the sample: under code-server, or under desktop VS Code.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';

const ALBUM = ['The album is empty.', 'Das Album ist leer.'];
const FOLDER = ['The folder is empty.', 'Der Ordner ist leer.'];

type Corners = [number, number, number, number];

async function open(content: string, ...selections: Corners[]): Promise<vscode.TextEditor> {
  const editor = await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content }));
  editor.selections = selections.map((corners) => new vscode.Selection(...corners));
  return editor;
}

const translate = (variant = '') => vscode.commands.executeCommand(`phrasewright.translateSelection${variant}`);

const TESTS: Record<string, () => Promise<void>> = {
  async 'keeps indentation, blank lines and CRLF across many sentences'() {
    const layout = (side: number) => `  ${ALBUM[side]} ${FOLDER[side]}\r\n\r\n\t${FOLDER[side]}\r\n`;
    const { document } = await open(layout(0), [0, 0, 3, 0]);
    await translate();
    assert.equal(document.getText(), layout(1));
  },

  async 'translates the line of each cursor once, as one undo step'() {
    const layout = (side: number) => `${ALBUM[side]}\nuntouched\n${FOLDER[side]}`;
    const { document } = await open(layout(0), [2, 3, 2, 3], [0, 1, 0, 1], [0, 5, 0, 5]);
    await translate();
    assert.equal(document.getText(), layout(1));
    await vscode.commands.executeCommand('undo');
    assert.equal(document.getText(), layout(0));
  },

  async 'inserts below each selection with its indentation'() {
    const { document } = await open(`  ${ALBUM[0]} // note\n${FOLDER[0]}\n`, [0, 2, 0, 21], [1, 0, 2, 0]);
    await translate('Below');
    assert.equal(document.getText(), `  ${ALBUM[0]} // note\n  ${ALBUM[1]}\n${FOLDER[0]}\n${FOLDER[1]}\n`);
  },

  async 'leaves text that changed meanwhile, and follows text that moved'() {
    const lines = 300;
    const editor = await open(`${`${ALBUM[0]}\n`.repeat(lines)}${FOLDER[0]}`, [0, 0, lines - 1, 19], [lines, 0, lines, 20]);
    const translating = translate();
    assert.ok(await editor.edit((edit) => edit.insert(new vscode.Position(0, 4), 'old ')));
    await translating;
    assert.equal(editor.document.getText(), `The old album is empty.\n${`${ALBUM[0]}\n`.repeat(lines - 1)}${FOLDER[1]}`);
  },
};

export async function run(): Promise<void> {
  await vscode.extensions.getExtension('phrasewright.phrasewright')!.activate();
  const failures: string[] = [];
  for (const [name, test] of Object.entries(TESTS)) {
    await test().catch((error: Error) => failures.push(`Translate Selection ${name}: ${error.message.slice(0, 1000)}`));
  }
  // Only now: a new document would take a closed one's name, and can meet its text on the way.
  for (let open = Object.keys(TESTS).length; open > 0; open--) await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  if (failures.length > 0) throw new Error(failures.join('\n\n'));
}
