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
    let shown = 0;
    return work(signalOf(token), (fraction, message) => {
      progress.report({ message, increment: 100 * Math.max(0, fraction - shown) });
      shown = Math.max(shown, fraction);
    });
  });
}

export function signalOf(token: vscode.CancellationToken): AbortSignal {
  const controller = new AbortController();
  token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

const LANGUAGE_CODE = /^[a-z]{2,3}([-_][a-z0-9]{2,8}){0,3}$/i;

export async function askLanguage(title: string, prompt: string): Promise<string | undefined> {
  const answer = await vscode.window.showInputBox({
    title,
    prompt,
    placeHolder: 'A language code, such as en or pt-BR',
    ignoreFocusOut: true,
    validateInput: (value) => (LANGUAGE_CODE.test(value.trim()) ? undefined : 'Type a code such as en or pt-BR.'),
  });
  return answer?.trim();
}

/** A user's text on one line of a quick pick or the status bar, where `$(name)` would become an icon. */
export const plain = (text: string): string => text.replace(/\s+/g, ' ').replaceAll('$(', '\\$(');

/** "1 pair", "29,000 pairs". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}
