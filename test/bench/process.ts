import { spawn, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';

const ERROR_TAIL = 3000;

/** Runs the built command line in a process of its own, so that its time and peak memory are its alone. */
export function measureCli(args: string[], scratch: string, input = '') {
  const [probe, usageFile] = ['probe.cjs', 'usage.json'].map((name) => path.join(scratch, name));
  writeFileSync(probe, `if (require('node:worker_threads').isMainThread) process.on('exit', () =>
    require('node:fs').writeFileSync(${JSON.stringify(usageFile)}, JSON.stringify(process.resourceUsage())));`);
  const start = performance.now();
  const command = ['--require', probe, path.resolve('dist/cli.js'), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { input, encoding: 'utf8', maxBuffer: Infinity });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`phrasewright ${args[0]} failed:\n${stderr}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(readFileSync(usageFile, 'utf8')) as NodeJS.ResourceUsage;
  return { stdout, seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

/** The standard output of a program, which must succeed. */
export function outputOf(program: string, args: string[], options: { cwd?: string; input?: string } = {}) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { ...options, encoding: 'utf8', maxBuffer: Infinity });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr.slice(-ERROR_TAIL)}`);
  return stdout;
}

/** Times a translator of standard input without its loading: the clock starts once it has answered the line `first`. */
export async function timeTranslating(program: string, args: string[], first: string, lines: string[]) {
  const child = spawn(program, args);
  let stderr = '';
  child.stderr.on('data', (bytes: Buffer) => (stderr = (stderr + bytes.toString()).slice(-ERROR_TAIL)));
  // A program that stops early is reported below, by its missing lines.
  for (const emitter of [child, child.stdin]) emitter.on('error', (error: Error) => (stderr += error.message));
  const closed = new Promise((resolve) => child.on('close', resolve));
  const answers: string[] = [];
  let [start, end] = [0, 0];
  createInterface(child.stdout).on('line', (line) => {
    end = performance.now();
    if (answers.push(line) > 1) return;
    start = end;
    child.stdin.end(`${lines.join('\n')}\n`);
  });
  child.stdin.write(`${first}\n`);
  await closed;
  if (answers.length !== lines.length + 1) throw new Error(`${program} answered ${answers.length} of ${lines.length + 1} lines: ${stderr}`);
  return { outputs: answers.slice(1), perSecond: (1000 * lines.length) / (end - start) };
}
