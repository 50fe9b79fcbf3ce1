// Runs the tests. An editor test can lose a race with the workbench, so a failed editor file gets one more run, aloud.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';

const RESULTS = '.cache/test-results.json';

const vitest = (...args) => spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...args], { stdio: 'inherit' }).status ?? 1;

rmSync(RESULTS, { force: true });
process.exitCode = vitest('--reporter=default', '--reporter=json', `--outputFile.json=${RESULTS}`, ...process.argv.slice(2));

if (process.exitCode !== 0 && existsSync(RESULTS)) {
  const failed = JSON.parse(readFileSync(RESULTS, 'utf8')).testResults.filter(({ status }) => status === 'failed').map(({ name }) => name);
  if (failed.length > 0 && failed.every((file) => path.dirname(file) === path.resolve('test/editor'))) {
    console.warn(`\nwarning: running these editor tests once more: ${failed.map((file) => path.basename(file)).join(', ')}\n`);
    process.exitCode = vitest(...failed);
  }
}
