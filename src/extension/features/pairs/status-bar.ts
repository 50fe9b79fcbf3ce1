import * as vscode from 'vscode';
import type { PairStatus } from '../../../protocol/pairs';
import type { Context } from '../../context';
import { openingCommand } from '../../files';
import { describeState, spellLanguages } from '../../pair-text';

const REMEDIES: Record<PairStatus['state'], string | undefined> = {
  ready: undefined,
  untrained: '$(play) Train',
  stale: '$(refresh) Out of date: retrain',
  broken: '$(error) Unreadable model: retrain',
};

/** Shows the active pair and, beside it, a button that trains it whenever it needs that. */
export function statusBar({ pairs, own }: Context): void {
  const pairItem = createItem('pair', 'Phrasewright Language Pair', -1);
  const actionItem = createItem('action', 'Phrasewright Training', -2);
  pairItem.command = 'phrasewright.choosePair';
  actionItem.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');

  own(pairItem, actionItem, pairs.onDidChange(() => {
    const { active, mistakes } = pairs;
    if (active) {
      const name = spellLanguages(active.source, active.target);
      const text = active.training ? `$(sync~spin) ${pairs.label(active)}: training` : `$(globe) ${pairs.label(active)}`;
      show(pairItem, text, `Phrasewright: ${name}. ${describeState(active)}`);
    } else {
      pairItem.hide();
    }

    const remedy = active && !active.training && REMEDIES[active.state];
    if (active && remedy) {
      actionItem.command = { command: 'phrasewright.train', title: 'Train', arguments: [active.id] };
      show(actionItem, remedy, `${describeState(active)} Click to train.`);
    } else if (mistakes.length > 0) {
      const [{ line, message }] = mistakes;
      actionItem.command = openingCommand(mistakes[0]);
      show(actionItem, '$(warning) phrasewright.json', `phrasewright.json, line ${line}: ${message}`);
    } else {
      actionItem.hide();
    }
  }));
}

function createItem(id: string, name: string, priority: number): vscode.StatusBarItem {
  const item = vscode.window.createStatusBarItem(id, vscode.StatusBarAlignment.Left, priority);
  item.name = name;
  return item;
}

function show(item: vscode.StatusBarItem, text: string, tooltip: string): void {
  item.text = text;
  item.tooltip = tooltip;
  item.accessibilityInformation = { label: tooltip, role: 'button' };
  item.show();
}
