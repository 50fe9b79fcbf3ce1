import * as vscode from 'vscode';
import { listSystems } from '../../../protocol/systems';
import type { Context } from '../../context';
import { setPairOption } from '../../pair-options';

/** Puts a system first in the pair's options, which makes it the one that translates. */
export function chooseSystem(context: Context): void {
  const { server, pairs } = context;
  context.command('chooseSystem', async (id) => {
    const pair = pairs.find(id) ?? (await pairs.require());
    const { systems, configured } = await server.request(listSystems, { pair: pair.id });
    const current = pair.model?.systems[0] ?? configured[0];
    const choice = await vscode.window.showQuickPick(systems.map(({ name, description, trained, heldOutBleu }) => ({
      name,
      trained,
      label: `$(${name === current ? 'check' : 'blank'}) ${name}`,
      description: !trained ? 'not trained' : heldOutBleu === undefined ? 'not tuned' : `held-out BLEU ${heldOutBleu.toFixed(1)}`,
      detail: `$(blank) ${description}`,
    })), { placeHolder: `Choose the system that translates ${pairs.label(pair)}`, matchOnDetail: true });
    if (!choice || (choice.trained && choice.name === configured[0])) return;

    // A system that was chosen but never trained is dropped again, so that changing one's mind leaves the model up to date.
    const isWanted = (name: string): boolean => name !== configured[0] || !pair.model || pair.model.systems.includes(name);
    const others = configured.filter((name) => name !== choice.name && isWanted(name));
    const retrain = choice.trained ? undefined : `${pairs.label(pair)} will translate with ${choice.name} once it is trained.`;
    await setPairOption(context, pair, 'systems', [choice.name, ...others], retrain);
  });
}
