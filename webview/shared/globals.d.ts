declare module '*.css';

/** Provided by VS Code. It may be called only once: use `vscode` from ./vscode-api. */
declare function acquireVsCodeApi(): {
  postMessage(message: unknown): void;
  getState(): Record<string, unknown> | undefined;
  setState(state: Record<string, unknown>): void;
};
