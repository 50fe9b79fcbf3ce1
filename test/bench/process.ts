import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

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
