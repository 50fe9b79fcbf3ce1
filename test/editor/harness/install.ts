import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The npm package code-server carries the real workbench and extension host, so no desktop download is needed. */
const RELEASES = {
  newest: { codeServer: '4.139.1', node: '24.24.0' },
  '1.100': { codeServer: '4.100.3', node: '20.19.0' },
};

const CACHE = process.env.PHRASEWRIGHT_EDITOR_CACHE ?? path.join(os.homedir(), '.cache', 'phrasewright-editor');
const NODE_PACKAGE = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-' : ''}${process.platform}-${process.arch}`;

export interface CodeServer {
  node: string;
  entry: string;
  builtIns: string;
}

export function editorVersion(): keyof typeof RELEASES {
  const version = process.env.PHRASEWRIGHT_EDITOR_VERSION ?? 'newest';
  if (version in RELEASES) return version as keyof typeof RELEASES;
  throw new Error(`PHRASEWRIGHT_EDITOR_VERSION must be one of: ${Object.keys(RELEASES).join(', ')}`);
}

export function installCodeServer(): CodeServer {
  const version = editorVersion();
  const release = RELEASES[version];
  const folder = path.join(CACHE, version);
  const home = path.join(folder, 'node_modules', 'code-server');
  const node = path.join(folder, 'node_modules', NODE_PACKAGE, 'bin', 'node');
  // Written last, so that an interrupted installation is taken up again.
  const marker = path.join(folder, `installed-${release.codeServer}`);

  if (!existsSync(marker)) {
    console.log(`Installing VS Code (${version}) for the editor tests into ${folder}`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(path.join(folder, 'package.json'), '{"private":true}\n');
    npm(folder, ['install', '-E', '--ignore-scripts', `code-server@${release.codeServer}`, `${NODE_PACKAGE}@${release.node}`]);
    const extra = version === '1.100' ? ['@vscode/ripgrep@1.18.0'] : [];
    npm(path.join(home, 'lib', 'vscode'), ['install', '--ignore-scripts', '--omit=dev', ...extra]);
    if (version === '1.100') npm(folder, ['rebuild', 'argon2'], { npm_config_build_from_source: 'true' });
    writeFileSync(marker, '');
  }
  return { node, entry: path.join(home, 'out', 'node', 'entry.js'), builtIns: path.join(home, 'lib', 'vscode', 'extensions') };
}

/** The themes, and the languages of the files that the tests open. */
const USED_BUILT_INS = /^(theme-(defaults|seti|modern-icons)|json.*|markdown-(basics|language-features)|xml|node_modules)$/;

/** The editor's ninety other extensions would cost each window seconds. */
export function copyBuiltIns({ builtIns }: CodeServer, folder: string): string {
  for (const name of readdirSync(builtIns).filter((name) => USED_BUILT_INS.test(name))) {
    cpSync(path.join(builtIns, name), path.join(folder, name), { recursive: true });
  }
  return folder;
}

export function findChromium(): string {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const found = process.env.PHRASEWRIGHT_CHROMIUM ?? candidates.find((file) => existsSync(file));
  if (!found) throw new Error('The editor tests need Chromium: install it (apt-get install chromium), or set PHRASEWRIGHT_CHROMIUM.');
  return found;
}

function npm(cwd: string, args: string[], env: Record<string, string> = {}) {
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, env: { ...process.env, ...env }, stdio: 'inherit' });
}
