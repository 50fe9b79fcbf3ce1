import * as vscode from 'vscode';
import { RequestError } from '../protocol/failure';
import {
  activePairChanged, getStatus, modelChanged, statusChanged, type PairStatus, type WorkspaceStatus,
} from '../protocol/pairs';
import { CONFIG_FILE, exists } from './files';
import type { Server } from './server';

const CHOSEN_KEY = 'chosenPairs';

/** The workspace's language pairs as the server last reported them, and the one that commands use. */
export class Pairs implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly modelChanged = new vscode.EventEmitter<string>();
  /** Fires when a pair's status, or the active pair, has changed. */
  readonly onDidChange = this.changed.event;
  /** Fires with the id of a pair that may now translate differently. */
  readonly onDidChangeModel = this.modelChanged.event;

  all: PairStatus[] = [];
  mistakes: WorkspaceStatus['mistakes'] = [];
  /** The pair last chosen among those of the current file's folder, or else among all. */
  active: PairStatus | undefined;
  private currentFolder = folderOf(vscode.window.activeTextEditor);
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly server: Server, private readonly memory: vscode.Memento) {
    const configs = vscode.workspace.createFileSystemWatcher(`**/${CONFIG_FILE}`, false, true, true);
    this.subscriptions = vscode.Disposable.from(
      configs,
      configs.onDidCreate(() => this.startIfConfigured()),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.startIfConfigured()),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.startIfConfigured()),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        const folder = folderOf(editor);
        if (folder === undefined || folder === this.currentFolder) return;
        this.currentFolder = folder;
        this.update();
      }),
      server.listen(statusChanged, (status) => this.accept(status)),
      server.listen(modelChanged, ({ pair }) => this.modelChanged.fire(pair)),
      server.onDidStart(() => this.update()),
    );
  }

  /** `id` may be a command's argument, and so anything. */
  find(id: unknown): PairStatus | undefined {
    return this.all.find((pair) => pair.id === id);
  }

  /** The active pair, for a command that cannot work without one. Throws a RequestError that says what to do. */
  async require(): Promise<PairStatus> {
    if (!this.active) await this.refresh();
    if (this.active) return this.active;
    this.assertNoMistakes();
    throw new RequestError({ kind: 'no-pair', message: 'Phrasewright has not been trained in this workspace yet.' });
  }

  assertNoMistakes(): void {
    if (this.mistakes.length === 0) return;
    const { uri, line, message } = this.mistakes[0];
    throw new RequestError({ kind: 'input', message: `${CONFIG_FILE}:${line}: ${message}`, place: { uri, line } });
  }

  async refresh(): Promise<void> {
    this.accept(await this.server.request(getStatus, {}));
  }

  choose(id: string): void {
    void this.memory.update(CHOSEN_KEY, [id, ...this.chosen().filter((other) => other !== id)]);
    this.currentFolder = this.find(id)?.folder ?? this.currentFolder;
    this.update();
  }

  /** "en → de", with the folder's name when several folders have pairs. */
  label(pair: PairStatus): string {
    const arrow = `${pair.source} → ${pair.target}`;
    if (this.all.every(({ folder }) => folder === pair.folder)) return arrow;
    return `${arrow} (${vscode.workspace.getWorkspaceFolder(vscode.Uri.parse(pair.folder))?.name})`;
  }

  /** Without a phrasewright.json, the server is not started until a command needs it. */
  async startIfConfigured(): Promise<void> {
    if (!vscode.workspace.isTrusted) return;
    const files = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => vscode.Uri.joinPath(uri, CONFIG_FILE));
    const found = await Promise.all(files.map(exists));
    // The next command tries again, and shows a failure to start.
    if (found.includes(true)) await this.server.start().catch(() => undefined);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private accept({ pairs, mistakes }: WorkspaceStatus): void {
    this.all = pairs;
    this.mistakes = mistakes;
    this.update();
  }

  private update(): void {
    const near = this.all.filter(({ folder }) => folder === this.currentFolder);
    const candidates = near.length > 0 ? near : this.all;
    this.active = this.chosen().flatMap((id) => candidates.filter((pair) => pair.id === id))[0] ?? candidates[0];
    if (this.active) this.server.notify(activePairChanged, { pair: this.active.id });
    void vscode.commands.executeCommand('setContext', 'phrasewright.hasPair', this.active !== undefined);
    this.changed.fire();
  }

  /** The latest first. */
  private chosen(): string[] {
    return this.memory.get<string[]>(CHOSEN_KEY, []);
  }
}

function folderOf(editor: vscode.TextEditor | undefined): string | undefined {
  return editor && vscode.workspace.getWorkspaceFolder(editor.document.uri)?.uri.toString();
}
