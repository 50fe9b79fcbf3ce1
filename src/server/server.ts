import { Console } from 'node:console';
import { createConnection, TextDocuments, TextDocumentSyncKind, type ServerCapabilities } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createContext, type ServerFeature } from './context';
import { ALIGNMENT_FEATURES } from './features/alignment';
import { RANKING_FEATURES } from './features/ranking';
import { TRANSLATING_FEATURES } from './features/translating';
import { configProblems } from './features/config-problems';
import { options } from './features/options';
import { status } from './features/status';
import { training } from './features/training';
import { translation } from './features/translation';
import { units } from './features/units';
import { Pairs } from './pairs';
import { watchWorkspace } from './watch';

const FEATURES: ServerFeature[] = [
  status,
  configProblems,
  options,
  training,
  translation,
  units,
  ...ALIGNMENT_FEATURES,
  ...RANKING_FEATURES,
  ...TRANSLATING_FEATURES,
];

/** Serves LSP on stdin and stdout. The process exits when stdin closes or the client's process is gone. */
export function startServer(): void {
  // Anything else on stdout would corrupt the protocol.
  globalThis.console = new Console(process.stderr);
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  const pairs = new Pairs();
  const context = createContext(connection, documents, pairs);
  for (const feature of FEATURES) feature(context);
  const capabilities: ServerCapabilities = {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    hoverProvider: true,
    codeActionProvider: true,
  };

  let folders: string[] = [];
  let canWatch = false;
  connection.onInitialize((params) => {
    folders = params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    canWatch = params.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false;
    return { capabilities, serverInfo: { name: 'Phrasewright' } };
  });
  connection.onInitialized(() => {
    pairs.setFolders(folders);
    watchWorkspace(connection, pairs, canWatch);
  });
  documents.listen(connection);
  connection.listen();
}
