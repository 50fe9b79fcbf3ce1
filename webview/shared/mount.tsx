import { createContext, render, type ComponentType } from 'preact';
import { useContext } from 'preact/hooks';
import type { ZodMiniType } from 'zod/mini';
import type { HostState } from '../../src/protocol/webview';
import { listen, post } from './channel';
import { keep, recall } from './kept-state';
import './toolkit';
import '@vscode/codicons/dist/codicon.css';
import './theme.css';

const INPUT_KEY = 'host.input';

interface Host<Input> extends HostState {
  /** What the extension last passed to `setInput`. */
  input: Input | undefined;
}

const HostContext = createContext<Host<unknown>>({ revision: 0, input: undefined });

/** Draws the page once the extension has said where things stand, and again whenever that changes. An input that fails its schema is dropped. */
export function mount(inputSchema: ZodMiniType, Page: ComponentType): void {
  const root = document.getElementById('root') as HTMLElement;
  let state: HostState | undefined;
  // Another version of the extension may have kept it.
  let input = inputSchema.safeParse(recall(INPUT_KEY)).data;
  listen((message) => {
    if (message.type === 'state') {
      state = message.state;
    } else if (message.type === 'input') {
      const { data, error } = inputSchema.safeParse(message.input);
      if (error) return console.error(error);
      keep(INPUT_KEY, (input = data));
    } else return;
    if (state) render(<HostContext.Provider value={{ ...state, input }}><Page /></HostContext.Provider>, root);
  });
  post({ type: 'ready' });
}

export function useHost<Input = never>(): Host<Input> {
  return useContext(HostContext) as Host<Input>;
}
