// Runs the tests. Arguments go to vitest.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';

const RESULTS = '.cache/test-results.json';

const start = (args, stdio) => spawn(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...args], { stdio });
const passes = async (child) => (await once(child, 'close'))[0] === 0;

/** An editor test can lose a race with the workbench, so a failed editor file gets one more run, aloud. */
async function runAloud(args) {
  rmSync(RESULTS, { force: true });
  if (await passes(start(['--reporter=default', '--reporter=json', `--outputFile.json=${RESULTS}`, ...args], 'inherit'))) return true;
  const results = existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, 'utf8')).testResults : [];
  const failed = results.filter(({ status }) => status === 'failed').map(({ name }) => name);
  if (failed.length === 0 || failed.some((file) => path.dirname(file) !== path.resolve('test/editor'))) return false;
  console.warn(`\nwarning: running these editor tests once more: ${failed.map((file) => path.basename(file)).join(', ')}\n`);
  return passes(start(failed, 'inherit'));
}

/** In the time that the editor leaves over. The output is held back, so that two reports do not mingle. */
async function runBehind(args) {
  const child = start(args, ['ignore', 'pipe', 'pipe']);
  setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  const [output, errors, passed] = await Promise.all([text(child.stdout), text(child.stderr), passes(child)]);
  return { report: output + errors, passed };
}

if (process.argv.length > 2) {
  process.exitCode = (await runAloud(process.argv.slice(2))) ? 0 : 1;
} else {
  const [editorPassed, rest] = await Promise.all([runAloud(['--project=editor']), runBehind(['--project=unit', '--project=integration'])]);
  console.log(rest.report);
  process.exitCode = editorPassed && rest.passed ? 0 : 1;
}
