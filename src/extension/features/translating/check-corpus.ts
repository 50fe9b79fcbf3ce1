import * as vscode from 'vscode';
import { checkCorpus } from '../../../protocol/files';
import type { Context } from '../../context';
import { counted, showMessage, withProgress } from '../../messages';

export function checkCorpusCommand({ server, pairs, command }: Context): void {
  command('checkCorpus', async (id) => {
    const pair = pairs.find(id) ?? (await pairs.require());
    const label = pairs.label(pair);
    if (pair.corpora.length === 0) return void showMessage('info', `${label} has no corpus to check.`);
    const { faults, judgedAlignment } = await withProgress({ title: `Checking the corpora of ${label}` }, (signal) =>
      server.request(checkCorpus, { pair: pair.id }, { signal }));
    if (faults > 0) await vscode.commands.executeCommand('workbench.actions.view.problems');
    const caveat = judgedAlignment ? '' : ` Finding badly aligned pairs takes a ${pair.model ? 'larger corpus' : 'trained model'}.`;
    void showMessage('info', `${faults === 0 ? 'No fault' : counted(faults, 'fault')} in the corpora of ${label}.${caveat}`);
  });
}
