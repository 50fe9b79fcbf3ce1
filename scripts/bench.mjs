// Bundles the benchmark with every section in test/bench/sections, and runs it. Arguments name the sections to run.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { build } from 'esbuild';

const files = readdirSync('test/bench/sections').filter((name) => name.endsWith('.ts'));
const contents = `
  import { runBenchmark } from './main';
  ${files.map((name, i) => `import { section as section${i} } from './sections/${name}';`).join('\n')}
  runBenchmark([${files.map((_, i) => `section${i}`)}]);`;

// The bundle starts its worker threads from the worker.js beside it.
cpSync('dist/worker.js', '.cache/bench/worker.js');
await build({
  stdin: { contents, resolveDir: 'test/bench' },
  outfile: '.cache/bench/bench.js',
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
});
process.exitCode = spawnSync(process.execPath, ['--expose-gc', '.cache/bench/bench.js', ...process.argv.slice(2)], { stdio: 'inherit' }).status ?? 1;
