import {
  MarkupKind,
  type CodeAction, type CodeActionParams, type Connection, type Diagnostic, type Position, type Range, type TextDocuments,
} from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { RequestError } from '../protocol/failure';

type Answer<Value> = Value | undefined | Promise<Value | undefined>;
/** The markdown must hold users' text only through `escapeMarkdown`. */
type HoverProvider = (document: TextDocument, position: Position) => Answer<{ markdown: string; range?: Range }>;
type CodeActionProvider = (document: TextDocument, params: CodeActionParams) => Answer<CodeAction[]>;

/** LSP allows one handler per method and one list of diagnostics per file. This merges those of all features. */
export class SharedProviders {
  private readonly hovers: HoverProvider[] = [];
  private readonly codeActions: CodeActionProvider[] = [];
  private readonly diagnosticsByOwner: Map<string, Diagnostic[]>[] = [];

  constructor(private readonly connection: Connection, documents: TextDocuments<TextDocument>) {
    connection.onHover(async ({ textDocument, position }) => {
      const document = documents.get(textDocument.uri);
      const parts = document ? await gather(this.hovers, (provider) => provider(document, position)) : [];
      if (parts.length === 0) return null;
      const value = parts.map(({ markdown }) => markdown).join('\n\n---\n\n');
      return { contents: { kind: MarkupKind.Markdown, value }, range: parts[0].range };
    });
    connection.onCodeAction(async (params) => {
      const document = documents.get(params.textDocument.uri);
      return document ? (await gather(this.codeActions, (provider) => provider(document, params))).flat() : [];
    });
  }

  onHover(provider: HoverProvider): void {
    this.hovers.push(provider);
  }

  onCodeAction(provider: CodeActionProvider): void {
    this.codeActions.push(provider);
  }

  /** A feature's own way to publish diagnostics: each call replaces those that it gave the file before. */
  diagnostics(): (uri: string, diagnostics: Diagnostic[]) => void {
    const own = new Map<string, Diagnostic[]>();
    this.diagnosticsByOwner.push(own);
    return (uri, diagnostics) => {
      if (diagnostics.length > 0) own.set(uri, diagnostics.map((item) => ({ source: 'Phrasewright', ...item })));
      else if (!own.delete(uri)) return;
      const all = this.diagnosticsByOwner.flatMap((owner) => owner.get(uri) ?? []);
      void this.connection.sendDiagnostics({ uri, diagnostics: all });
    };
  }
}

/** Makes text show as it is on one line of markdown: no link, image, tag or emphasis comes of it. */
export function escapeMarkdown(text: string): string {
  return text.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

/** Nobody asked for these answers by name, so a provider that fails, say for want of a model, is just left out. */
async function gather<Provider, Value>(providers: Provider[], ask: (provider: Provider) => Answer<Value>): Promise<Value[]> {
  const answers: Value[] = [];
  for (const provider of providers) {
    try {
      const answer = await ask(provider);
      if (answer !== undefined) answers.push(answer);
    } catch (error) {
      if (!(error instanceof RequestError)) console.error(error);
    }
  }
  return answers;
}
