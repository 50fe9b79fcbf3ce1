import * as vscode from 'vscode';
import type { Context } from '../../context';
import { CONFIG_FILE, inFolderOf } from '../../files';
import { describeState, spellLanguages } from '../../pair-text';

interface Choice extends vscode.QuickPickItem {
  run?(): unknown;
}

/** The menu behind the status bar item: the pairs, and what can be done about them. */
export function choosePair({ pairs, command }: Context): void {
  command('choosePair', async () => {
    const active = await pairs.require();
    const run = (name: string, ...args: unknown[]) => () => vscode.commands.executeCommand(name, ...args);
    const config = inFolderOf(active, CONFIG_FILE);
    const choices: Choice[] = [
      ...pairs.all.map((pair) => ({
        label: `$(${pair.id === active.id ? 'check' : 'blank'}) ${pairs.label(pair)}`,
        description: spellLanguages(pair.source, pair.target),
        detail: `$(blank) ${describeState(pair)}`,
        run: () => pairs.choose(pair.id),
      })),
      { label: '', kind: vscode.QuickPickItemKind.Separator },
      { label: `$(play) Train ${pairs.label(active)}`, run: run('phrasewright.train', active.id) },
      { label: '$(add) Add Language Pair…', run: run('phrasewright.addPair') },
      { label: '$(gear) Open phrasewright.json', run: run('vscode.open', config) },
    ];
    const choice = await vscode.window.showQuickPick(choices, {
      placeHolder: 'Choose the language pair to translate with',
      matchOnDescription: true,
    });
    await choice?.run?.();
  });
}
