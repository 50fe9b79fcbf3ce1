import * as vscode from 'vscode';
import type { PairStatus } from '../../../protocol/pairs';
import { createPair, discoverCorpora, type PairProposal } from '../../../protocol/training';
import type { Context } from '../../context';
import { askLanguage, showMessage, withProgress } from '../../messages';
import { spellLanguages } from '../../pair-text';

const TITLE = 'Train Phrasewright';
const MOST_NAMES = 4;
const CORPUS_KINDS = 'a TMX, XLIFF, PO or table file, or two files with matching lines such as corpus.en and corpus.de';
const TABLE = /\.(csv|tsv|xlsx|txt)(\.gz)?$/i;

interface Choice extends vscode.QuickPickItem {
  proposal: PairProposal;
}

/** Finds corpora, lets the user pick a pair and direction, and writes it to phrasewright.json. */
export async function setUpPair({ server, pairs }: Context): Promise<PairStatus | undefined> {
  const proposals = await withProgress({ title: 'Looking for corpora', location: vscode.ProgressLocation.Window }, (signal) =>
    server.request(discoverCorpora, {}, { signal }));
  const isNew = ({ folder, languages: [source, target] }: PairProposal): boolean =>
    !pairs.all.some((pair) => pair.folder === folder && pair.source === source && pair.target === target);
  const folders = vscode.workspace.workspaceFolders ?? [];
  if (folders.length === 0) {
    const message = `Open a folder that holds ${CORPUS_KINDS}.`;
    void showMessage('info', message, { 'Open Sample': () => vscode.commands.executeCommand('phrasewright.openSample') });
    return undefined;
  }

  const found = proposals.flatMap(bothDirections).filter(isNew).map(toChoice);
  const choice = await vscode.window.showQuickPick([...found, ...folders.map(emptyChoice)], {
    title: TITLE,
    placeHolder: found.length > 0 ? 'Choose the languages to translate from and into' : explainNothingFound(proposals.length > 0),
    matchOnDescription: true,
    ignoreFocusOut: true,
  });
  if (!choice) return undefined;
  const { folder, languages, corpora, dev, glossary } = choice.proposal;
  const inTables = (column: string): string => (corpora.some((file) => TABLE.test(file)) ? `, in the ${column} column` : '');
  const source = languages[0] ?? (await askLanguage(TITLE, `The language to translate from${inTables('first')}`));
  const target = source && (languages[1] ?? (await askLanguage(TITLE, `The language to translate into${inTables('second')}`)));
  if (!source || !target) return undefined;

  const some = (files: string[]): string[] | undefined => (files.length > 0 ? files : undefined);
  const created = await server.request(createPair, { folder, source, target, corpora, dev: some(dev), glossary: some(glossary) });
  await pairs.refresh();
  pairs.choose(created.pair);
  return pairs.active;
}

function bothDirections(proposal: PairProposal): PairProposal[] {
  return proposal.languages.length === 0 ? [proposal] : [proposal, { ...proposal, languages: proposal.languages.toReversed() }];
}

function toChoice(proposal: PairProposal): Choice {
  const { folder, languages: [source, target], corpora, dev, test } = proposal;
  const inSeveralFolders = (vscode.workspace.workspaceFolders?.length ?? 0) > 1;
  const folderName = inSeveralFolders ? vscode.workspace.getWorkspaceFolder(vscode.Uri.parse(folder))?.name : undefined;
  const uses = [listFiles('Learn from', corpora), listFiles('tune on', dev), listFiles('leave out', test)];
  return {
    proposal,
    label: source ? spellLanguages(source, target) : 'Files that do not name their languages',
    description: [source && `${source} → ${target}`, folderName].filter(Boolean).join(' · '),
    detail: uses.filter(Boolean).join(' · '),
  };
}

function emptyChoice({ uri, name }: vscode.WorkspaceFolder, _index: number, all: readonly vscode.WorkspaceFolder[]): Choice {
  return {
    proposal: { folder: uri.toString(), languages: [], directed: true, corpora: [], dev: [], test: [], glossary: [] },
    label: 'Start with no corpus…',
    description: all.length > 1 ? name : undefined,
    detail: 'Name two languages. Phrasewright then learns from each segment that you confirm.',
  };
}

function listFiles(verb: string, files: string[]): string {
  if (files.length === 0) return '';
  const names = files.slice(0, MOST_NAMES).map((file) => file.slice(file.lastIndexOf('/') + 1));
  return `${verb} ${names.join(', ')}${files.length > MOST_NAMES ? ` and ${files.length - MOST_NAMES} more` : ''}`;
}

function explainNothingFound(allConfigured: boolean): string {
  return allConfigured
    ? 'Every language pair found here is in phrasewright.json already'
    : 'No parallel text found: add TMX, XLIFF, PO, a table or line-parallel files, or start empty';
}
