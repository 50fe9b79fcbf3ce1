// Bundles each program into dist/, so that neither the .vsix nor the npm package needs node_modules.
import { existsSync } from 'node:fs';
import { build } from 'esbuild';

const PROGRAMS = {
  cli: 'src/cli/main.ts',
  index: 'src/project/index.ts',
  worker: 'src/project/workers/worker.ts',
  server: 'src/server/main.ts',
  extension: 'src/extension/main.ts',
};

await build({
  entryPoints: Object.fromEntries(Object.entries(PROGRAMS).filter(([, file]) => existsSync(file))),
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['vscode'],
  logLevel: 'warning',
});
