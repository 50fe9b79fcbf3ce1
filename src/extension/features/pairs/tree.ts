import * as vscode from 'vscode';
import type { PairStatus } from '../../../protocol/pairs';
import type { Context } from '../../context';
import { openingCommand } from '../../files';
import { counted } from '../../messages';
import { describeState, spellLanguages } from '../../pair-text';

/** The item of a pair has the pair's id, which is how commands know it. */
interface Item extends vscode.TreeItem {
  children?: Item[];
}

const STATES: Record<PairStatus['state'], { text: string; icon: string; color?: string }> = {
  ready: { text: '', icon: 'globe' },
  untrained: { text: 'not trained', icon: 'circle-large-outline' },
  stale: { text: 'out of date', icon: 'warning', color: 'list.warningForeground' },
  broken: { text: 'unreadable model', icon: 'error', color: 'list.errorForeground' },
};

/** The Language Pairs view of the side bar. */
export function pairsTree(context: Context): void {
  const { pairs, own } = context;
  const changed = new vscode.EventEmitter<void>();
  const view = vscode.window.createTreeView<Item>('phrasewright.pairs', {
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      getTreeItem: (item) => item,
      getChildren: (parent) => parent?.children ?? [
        ...pairs.mistakes.map(({ message, ...place }) => warningItem({ message: `phrasewright.json:${place.line}: ${message}`, place })),
        ...pairs.all.map((pair) => pairItem(context, pair)),
      ],
    },
  });
  own(changed, view, pairs.onDidChange(() => changed.fire()), view.onDidChangeSelection(({ selection: [item] }) => {
    const pair = pairs.find(item?.id);
    if (pair && pair.id !== pairs.active?.id) pairs.choose(pair.id);
  }));
}

function pairItem({ pairs }: Context, pair: PairStatus): Item {
  const { text, icon, color } = pair.training ? { text: 'training', icon: 'sync~spin', color: undefined } : STATES[pair.state];
  const name = spellLanguages(pair.source, pair.target);
  const isActive = pairs.all.length > 1 && pair.id === pairs.active?.id;
  return {
    id: pair.id,
    contextValue: 'pair',
    label: pairs.label(pair),
    description: [isActive && 'in use', text].filter(Boolean).join(' · ') || name,
    tooltip: `${name}. ${describeState(pair)}`,
    iconPath: new vscode.ThemeIcon(icon, color === undefined ? undefined : new vscode.ThemeColor(color)),
    collapsibleState: vscode.TreeItemCollapsibleState.Expanded,
    children: [
      ...pair.warnings.map(warningItem),
      ...modelItems(pair),
      ...fileGroup(pair, 'Corpora', 'library', corpusItems(pair)),
      ...fileGroup(pair, 'Tuning set', 'beaker', pair.dev.map((uri) => fileItem(uri))),
      ...fileGroup(pair, 'Target-language text', 'book', pair.mono.map((uri) => fileItem(uri))),
      ...fileGroup(pair, 'Glossary', 'symbol-key', pair.glossary.map((uri) => fileItem(uri))),
    ],
  };
}

function modelItems({ id, model, source, target }: PairStatus): Item[] {
  if (!model) return [];
  const fact = (icon: string, label: string, description: string, tooltip: string): Item =>
    ({ label, description, tooltip, iconPath: new vscode.ThemeIcon(icon) });
  const trainedAt = new Date(model.trainedAt);
  const words = `${counted(model.sourceWords, 'word')} in ${source} and ${model.targetWords.toLocaleString('en')} in ${target}`;
  return [
    {
      ...fact('circuit-board', 'System', model.systems[0], `The model has: ${model.systems.join(', ')}. Click to choose.`),
      command: { command: 'phrasewright.chooseSystem', title: 'Choose System', arguments: [id] },
    },
    fact('database', 'Size', `${counted(model.pairs, 'pair')}, ${counted(model.sourceWords, 'word')}`, words),
    fact('history', 'Trained', trainedAt.toLocaleString(vscode.env.language, { dateStyle: 'medium', timeStyle: 'short' }), trainedAt.toString()),
    fact('dashboard', 'Held-out BLEU', model.heldOutBleu?.toFixed(1) ?? 'not tuned', "On the tuning set, over the model's own tokens"),
  ];
}

/** A file that the model has not read is marked so, since that is often why the pair is out of date. */
function corpusItems({ corpora, model }: PairStatus): Item[] {
  const sizes = new Map(model?.corpora.flatMap(({ uris, pairs }) => uris.map((uri) => [uri, counted(pairs, 'pair')])));
  return corpora.map((uri) => fileItem(uri, model && (sizes.get(uri) ?? 'not learned')));
}

function fileGroup(pair: PairStatus, label: string, icon: string, children: Item[]): Item[] {
  if (children.length === 0) return [];
  return [{
    id: `${pair.id} ${label}`,
    label,
    description: counted(children.length, 'file'),
    iconPath: new vscode.ThemeIcon(icon),
    collapsibleState: vscode.TreeItemCollapsibleState.Collapsed,
    children,
  }];
}

function fileItem(uri: string, description?: string): Item {
  const resourceUri = vscode.Uri.parse(uri);
  return { resourceUri, description, command: { command: 'vscode.open', title: 'Open', arguments: [resourceUri] } };
}

function warningItem({ message, place }: PairStatus['warnings'][number]): Item {
  return {
    label: message,
    tooltip: message,
    iconPath: new vscode.ThemeIcon('warning', new vscode.ThemeColor('list.warningForeground')),
    command: place && openingCommand(place),
  };
}
