import { URI } from 'vscode-uri';

export function uriOf(file: string): string {
  return URI.file(file).toString();
}

export function fileOf(uri: string): string {
  return URI.parse(uri).fsPath;
}
