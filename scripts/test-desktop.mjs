// Runs test/editor/suite.ts in desktop VS Code, which @vscode/test-electron downloads. `npm test` runs it in code-server.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runTests } from '@vscode/test-electron';
import { bundlePrograms } from './bundle.mjs';

const scratch = mkdtempSync(path.join(os.tmpdir(), 'pw-'));
try {
  const workspace = path.join(scratch, 'sample');
  cpSync('media/sample', workspace, { recursive: true });
  execFileSync(process.execPath, [path.resolve('dist/cli.js'), 'train'], { cwd: workspace, stdio: 'inherit' });
  await bundlePrograms({ suite: 'test/editor/suite.ts' }, '.cache');
  await runTests({
    version: process.env.PHRASEWRIGHT_EDITOR_VERSION === '1.100' ? '1.100.3' : 'stable',
    extensionDevelopmentPath: path.resolve('.'),
    extensionTestsPath: path.resolve('.cache/suite.js'),
    launchArgs: [workspace, '--disable-extensions', `--user-data-dir=${path.join(scratch, 'data')}`],
  });
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
