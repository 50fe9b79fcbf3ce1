import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { copyBuiltIns, installCodeServer } from './install';

export interface SharedEditor {
  /** Where code-server listens. */
  origin: string;
  /** A second code-server for `run()` suites: the driver that reports their outcome also hides all notifications. */
  suiteOrigin: string;
  /** For the programs that the tests start: nothing of the user's own. */
  env: Record<string, string>;
  /** Removed after the run. */
  scratch: string;
  userData: string;
  vsix: string;
}

declare module 'vitest' {
  interface ProvidedContext {
    editor: SharedEditor;
  }
}

/** Packages dist/ as a .vsix, installs it in a clean profile, and starts one editor for all test files. */
export default async function setup(project: TestProject) {
  const editor = installCodeServer();
  const { node, entry } = editor;
  const scratch = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'pw-')));
  const [home, temp, userData, extensions] = ['home', 'tmp', 'data', 'extensions'].map((name) => path.join(scratch, name));
  for (const folder of [home, temp, path.join(userData, 'User')]) mkdirSync(folder, { recursive: true });
  const env = { PATH: process.env.PATH ?? '', LANG: 'C.UTF-8', HOME: home, TMPDIR: temp };

  const servers: ChildProcess[] = [];
  const cleanUp = () => {
    servers.splice(0).forEach(endGroup);
    rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
  };
  process.once('exit', cleanUp);

  const vsix = path.join(scratch, 'phrasewright.vsix');
  const packaging = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links', '--skip-license', '--allow-unused-files-pattern'];
  execFileSync(process.execPath, ['node_modules/@vscode/vsce/vsce', 'package', ...packaging, '--out', vsix], { stdio: 'pipe' });
  const profile = [entry, '--user-data-dir', userData, '--extensions-dir', extensions];
  const editorEnv = { ...env, EXTENSIONS_GALLERY: '{}' };
  execFileSync(node, [...profile, '--install-extension', vsix], { env: editorEnv, stdio: 'pipe' });

  const flags = ['telemetry', 'update-check', 'proxy', 'getting-started-override'].map((name) => `--disable-${name}`);
  const builtIns = process.env.PHRASEWRIGHT_EDITOR_BUILT_INS === 'all' ? editor.builtIns : copyBuiltIns(editor, path.join(scratch, 'built-in'));
  const listen = (...options: string[]) => {
    const args = [...profile, '--bind-addr', '127.0.0.1:0', '--auth', 'none', ...flags];
    const server = spawn(node, args, { env: { ...editorEnv, VSCODE_OPTIONS: [`builtin-extensions-dir=${builtIns}`, ...options].join(' ') }, detached: true });
    servers.push(server);
    return listeningOrigin(server);
  };
  const [origin, suiteOrigin] = await Promise.all([listen(), listen('enable-smoke-test-driver')]);
  project.provide('editor', { origin, suiteOrigin, env, scratch, userData, vsix });
  return cleanUp;
}

function listeningOrigin(server: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let log = '';
    const read = (chunk: Buffer) => {
      log = (log + chunk.toString()).slice(-10_000);
      const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (origin) resolve(origin);
    };
    server.stdout!.on('data', read);
    server.stderr!.on('data', read);
    server.once('exit', () => reject(new Error(`code-server exited:\n${log}`)));
  });
}

/** code-server leads a process group of its own, which holds its extension hosts and their language servers. */
function endGroup(server: ChildProcess) {
  try {
    if (server.pid) process.kill(-server.pid, 'SIGKILL');
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
  }
}
