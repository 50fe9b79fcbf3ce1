import * as vscode from 'vscode';
import { translateLattices } from '../../../protocol/lattice';
import type { Context } from '../../context';
import { inFolderOf, saveFiles } from '../../files';
import { counted, withProgress } from '../../messages';

const LATTICE_FILE = /\.(plf|slf|lat|fst)(\.txt)?(\.gz)?$/i;

/** Translates a file of a speech recogniser's lattices into a new document: each transcript with its translation below it. */
export function speechLattices({ server, pairs, command }: Context): void {
  command('translateLattices', async (argument) => {
    const pair = await pairs.require();
    const open = vscode.window.activeTextEditor?.document.uri;
    const suggested = open?.scheme === 'file' && LATTICE_FILE.test(open.path) ? open : inFolderOf(pair);
    const uri = argument instanceof vscode.Uri ? argument : await chooseFile('Choose Speech Lattices: PLF, HTK SLF or OpenFst Text', suggested);
    if (!uri) return;
    await saveFiles([uri.toString()]);

    for (let symbols: vscode.Uri | undefined; ;) {
      const params = { pair: pair.id, uri: uri.toString(), symbols: symbols?.toString() };
      const result = await withProgress({ title: `Translating lattices ${pairs.label(pair)}` }, (signal, report) =>
        server.request(translateLattices, params, { signal, onProgress: ({ fraction }) => report(fraction) }));
      if ('utterances' in result) {
        const content = result.utterances.map(({ transcript, translation }) => `${transcript}\n${translation}\n`).join('\n');
        await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content, language: 'plaintext' }));
        vscode.window.setStatusBarMessage(`Translated ${counted(result.utterances.length, 'lattice')} with ${result.system}.`, 5000);
        return;
      }
      symbols = await chooseFile('The Labels Are Numbers: Choose Their Symbol Table', vscode.Uri.joinPath(uri, '..'));
      if (!symbols) return;
    }
  });
}

async function chooseFile(title: string, defaultUri: vscode.Uri): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title, defaultUri }))?.[0];
}
