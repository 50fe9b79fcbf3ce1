// Bundles everything into dist/, so that neither the .vsix nor the npm package needs node_modules.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { bundlePages, bundlePrograms, evaluate, sharedEditorApi } from './bundle.mjs';
import { licenceNotices } from './licences.mjs';

const PROGRAMS = {
  cli: 'src/cli/main.ts',
  index: 'src/project/index.ts',
  worker: 'src/project/workers/worker.ts',
  server: 'src/server/main.ts',
};

const pages = readdirSync('webview').map((name) => [name, `webview/${name}/main.tsx`]).filter(([, file]) => existsSync(file));

const bundles = await Promise.all([
  // Every thread parses its program anew. Names and short lines stay, for the sake of stack traces.
  bundlePrograms(PROGRAMS, 'dist', { minifyWhitespace: true, minifySyntax: true, lineLimit: 200, legalComments: 'none' }),
  // The extension is parsed during activation, where its size is felt. It requires the client when it needs a server.
  bundlePrograms({ extension: 'src/extension/main.ts', 'language-client': 'src/extension/language-client.ts' }, 'dist', {
    minify: true,
    plugins: [sharedEditorApi],
    external: ['vscode', './language-client'],
    supported: { 'dynamic-import': false },
  }),
  bundlePages(Object.fromEntries(pages), 'dist'),
]);
writeFileSync('dist/licences.txt', licenceNotices(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs))));

const { configJsonSchema } = await evaluate('src/project/workspace/schema.ts');
writeFileSync('dist/phrasewright.schema.json', `${JSON.stringify(configJsonSchema(), undefined, 2)}\n`);
