import * as vscode from 'vscode';

const SHOW = {
  info: vscode.window.showInformationMessage,
  warning: vscode.window.showWarningMessage,
  error: vscode.window.showErrorMessage,
};

/** Shows a notification with a button for each action. It settles only when the user answers, so rarely await it. */
export async function showMessage(
  level: keyof typeof SHOW,
  message: string,
  actions: Record<string, () => unknown> = {},
): Promise<void> {
  // A notification would turn `[x](command:…)` in a file name or a quoted line into a link.
  const choice = await SHOW[level](message.replaceAll('](', ']\u200b('), ...Object.keys(actions));
  if (choice !== undefined) await actions[choice]();
}

/** Runs work under a progress indicator. In a notification it has a Cancel button, which aborts `signal`. */
export async function withProgress<Result>(
  options: { title: string; location?: vscode.ProgressLocation },
  work: (signal: AbortSignal, report: (fraction: number, message?: string) => void) => Promise<Result>,
): Promise<Result> {
  const { title, location = vscode.ProgressLocation.Notification } = options;
  return vscode.window.withProgress({ title, location, cancellable: true }, (progress, token) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    let shown = 0;
    return work(controller.signal, (fraction, message) => {
      progress.report({ message, increment: 100 * Math.max(0, fraction - shown) });
      shown = Math.max(shown, fraction);
    });
  });
}

/** "1 pair", "29,000 pairs". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}
