import * as vscode from 'vscode';
import type { AnyRequest, Call, Request } from '../../protocol/messages';
import { openPanel, PANEL_ARGUMENTS, putTranslation } from '../../protocol/panels';
import { openPlace, startTraining, type HostState } from '../../protocol/webview';
import type { Context } from '../context';
import { showFailure } from '../failures';
import { showPlace } from '../files';
import type { FocusedSegment } from '../focus';
import { WebviewChannel, type Route } from './channel';
import { pageHtml } from './page';
import { panelColumn, wakeTab } from './tabs';

export interface WebviewOptions {
  /** The folder under webview/. The view's id, or the panel's type, is `phrasewright.<name>`. */
  name: string;
  title: string;
  /** A view is contributed in package.json. A panel is an editor tab; list `onWebviewPanel:<id>` in activationEvents. */
  kind: 'view' | 'panel';
  /** The server requests that the page may make. */
  requests: AnyRequest[];
}

/** Runs the page of webview/<name>/main.tsx. `Input` is what the extension tells it to show. */
export class WebviewHost<Input = never> {
  private readonly id: string;
  private readonly routes = new Map<string, Route>();
  private attached: { container: vscode.WebviewView | vscode.WebviewPanel; channel: WebviewChannel } | undefined;
  private input: Input | undefined;
  private revision = 0;

  constructor(private readonly context: Context, private readonly options: WebviewOptions) {
    const { server, pairs } = context;
    this.id = `phrasewright.${options.name}`;
    for (const request of options.requests) {
      this.handle(request, (params, { signal, report }) => server.request(request, params, { signal, onProgress: report }));
    }
    this.handle(startTraining, ({ pair }) => {
      void vscode.commands.executeCommand('phrasewright.train', pair);
      return null;
    });
    this.handle(openPlace, (place) => showPlace(place).then(() => null));
    this.handle(openPanel, async ({ command, argument }) => {
      await vscode.commands.executeCommand(`phrasewright.${command}`, PANEL_ARGUMENTS[command].parse(argument));
      return null;
    });
    this.handle(putTranslation, async ({ source, text }) => {
      await context.focus.put(text, source).catch((error: unknown) => void showFailure(error, context.output));
      return null;
    });

    const invalidate = (): void => {
      this.revision++;
      this.sendState();
    };
    context.own(
      pairs.onDidChange(() => this.sendState()),
      pairs.onDidChangeModel(invalidate),
      server.onDidStart(invalidate),
      options.kind === 'view'
        ? vscode.window.registerWebviewViewProvider(this.id, { resolveWebviewView: (view) => this.attach(view) })
        : vscode.window.registerWebviewPanelSerializer(this.id, { deserializeWebviewPanel: async (panel) => this.attach(panel) }),
    );
  }

  /** Lets the page ask the extension itself for something, such as an edit. The parameters have passed the schema. */
  handle<Params, Result, Progress>(
    request: Request<Params, Result, Progress>,
    handler: (params: Params, call: Call<Progress>) => NoInfer<Result> | Promise<NoInfer<Result>>,
  ): void {
    this.routes.set(request.method, { request, handler } as Route);
  }

  /** The page gets it now, or when it is next shown, and keeps it across a reload of the window. */
  setInput(input: Input): void {
    this.input = input;
    this.attached?.channel.post({ type: 'input', input });
  }

  /** Sets the input from each segment that comes into focus, unless `inputOf` gives none for it. */
  follow(inputOf: (segment: FocusedSegment) => Input | undefined): void {
    this.context.own(this.context.focus.onDidChange((segment) => {
      const input = inputOf(segment);
      if (input !== undefined) this.setInput(input);
    }));
  }

  async show(): Promise<void> {
    const container = this.attached?.container;
    if (this.options.kind === 'view') {
      await vscode.commands.executeCommand(`${this.id}.focus`);
    } else if (container && 'reveal' in container) {
      container.reveal();
    } else if (!(await wakeTab(this.id))) {
      this.attach(vscode.window.createWebviewPanel(this.id, this.options.title, panelColumn(this.context.focus)));
    }
  }

  private attach(container: vscode.WebviewView | vscode.WebviewPanel): void {
    // A restored tab comes alive only when it is first seen, and a new one may have been opened by then.
    const previous = this.attached?.container;
    if (previous && 'reveal' in previous) previous.dispose();

    const { webview } = container;
    const assets = vscode.Uri.joinPath(this.context.extension.extensionUri, 'dist', 'webview');
    const channel = new WebviewChannel(webview, this.routes, () => {
      if (this.input !== undefined) this.setInput(this.input);
      this.sendState();
    });
    this.attached = { container, channel };
    const onVisibility: vscode.Event<unknown> =
      'reveal' in container ? container.onDidChangeViewState : container.onDidChangeVisibility;
    const watching = onVisibility(() => {
      // A hidden page is destroyed, and nobody is left to read its answers.
      if (!container.visible) channel.cancelAll();
    });
    container.onDidDispose(() => {
      watching.dispose();
      channel.dispose();
      if (this.attached?.container === container) this.attached = undefined;
    });
    webview.options = { enableScripts: true, localResourceRoots: [assets] };
    webview.html = pageHtml(webview, assets, this.options);
  }

  private sendState(): void {
    const state: HostState = { pair: this.context.pairs.active, revision: this.revision };
    this.attached?.channel.post({ type: 'state', state });
  }
}
