import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

const LAYERS = ['engine', 'formats', 'project', 'protocol', 'server', 'cli', 'extension'];
const NODE = { regex: '^node:', message: 'This layer runs without files, threads or Node.' };
const LSP = { regex: '^vscode-(language|jsonrpc)', message: 'Only the server and the extension know LSP.' };
const VSCODE = { regex: '^vscode$', message: 'Only src/extension imports vscode.' };
const NETWORK = { regex: '^(node:)?(https?|http2|net|tls|dgram|dns)$', message: 'The product makes no network request.' };

/** Holds the arrows of docs/architecture.md: `folder` may import only the `allowed` layers. */
function layer(folder, allowed, banned) {
  const others = LAYERS.filter((name) => `src/${name}` !== folder && !allowed.includes(name));
  const arrow = {
    regex: `^(\\.\\./)+(src/)?(${others.join('|')})/`,
    message: `${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
  };
  return { files: [`${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns: [arrow, NETWORK, ...banned] }] } };
}

export default defineConfig(
  { ignores: ['dist', 'coverage', '.cache', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**', 'webview/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-globals': ['error', 'fetch', 'XMLHttpRequest', 'WebSocket'],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { files: ['**/*.mjs'], languageOptions: { globals: { process: 'readonly', console: 'readonly' } } },
  layer('src/engine', [], [NODE, LSP, VSCODE]),
  layer('src/formats', ['engine'], [LSP, VSCODE]),
  layer('src/project', ['engine', 'formats'], [LSP, VSCODE]),
  layer('src/protocol', [], [NODE, VSCODE]),
  layer('src/server', ['project', 'protocol', 'formats', 'engine'], [VSCODE]),
  layer('src/cli', ['project', 'server', 'formats', 'engine'], [VSCODE]),
  layer('src/extension', ['protocol'], []),
  layer('webview', ['protocol'], [NODE, LSP, VSCODE]),
);
