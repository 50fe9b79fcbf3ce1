import * as vscode from 'vscode';
import { listAligners } from '../../../protocol/alignment';
import type { Context } from '../../context';
import { setPairOption } from '../../pair-options';

export function chooseAligner(context: Context): void {
  const { pairs, server } = context;
  context.command('chooseAligner', async () => {
    const pair = await pairs.require();
    const { all, configured } = await server.request(listAligners, { pair: pair.id });
    const items = all.map(({ name, description }) => ({ name, description, label: `$(${name === configured ? 'check' : 'blank'}) ${name}` }));
    const choice = await vscode.window.showQuickPick(items, { placeHolder: `Choose the word aligner of ${pairs.label(pair)}`, matchOnDescription: true });
    if (!choice || choice.name === configured) return;
    await setPairOption(context, pair, 'aligner', choice.name, `${pairs.label(pair)} will be aligned by ${choice.name} when it is next trained.`);
  });
}
