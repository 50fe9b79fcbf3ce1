import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';

/** The page loads its own bundle and nothing else. `name` and `title` are ours, never a user's text. */
export function pageHtml(
  webview: vscode.Webview,
  assets: vscode.Uri,
  { name, title, kind }: { name: string; title: string; kind: string },
): string {
  const nonce = randomBytes(16).toString('base64');
  const asset = (extension: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(assets, `${name}.${extension}`));
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `script-src 'nonce-${nonce}'`,
    `style-src 'nonce-${nonce}'`,
    `font-src ${webview.cspSource}`,
  ].join('; ');
  // The toolkit reads csp-nonce for the styles that it adds.
  return `<!DOCTYPE html>
<html lang="en" data-kind="${kind}">
<head>
  <meta charset="UTF-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta property="csp-nonce" content="${nonce}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title}</title>
  <link rel="stylesheet" nonce="${nonce}" href="${asset('css')}">
</head>
<body>
  <main id="root" aria-label="${title}"></main>
  <script nonce="${nonce}" src="${asset('js')}"></script>
</body>
</html>`;
}
