import { Buffer } from 'node:buffer';
import path from 'node:path';
import { build } from 'esbuild';

const NODE = { bundle: true, platform: 'node', target: 'node20', mainFields: ['module', 'main'], logLevel: 'warning' };

/** Each file that imports `vscode` would get its own copy of the API's several hundred names. With this they share one. */
export const sharedEditorApi = {
  name: 'shared-editor-api',
  setup(bundler) {
    bundler.onResolve({ filter: /^vscode$/, namespace: 'file' }, ({ kind }) =>
      (kind === 'import-statement' ? { path: 'vscode', namespace: 'shared' } : undefined));
    bundler.onLoad({ filter: /^vscode$/, namespace: 'shared' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

/** Makes `<dist>/<name>.js` of each entry point, for Node. */
export function bundlePrograms(entryPoints, dist, options = {}) {
  // Libraries written as ES modules pass import.meta.url to createRequire, which takes a path as well.
  const define = { 'import.meta.url': '__filename' };
  return build({ ...NODE, entryPoints, outdir: dist, external: ['vscode'], define, metafile: true, ...options });
}

/** Makes `<dist>/webview/<name>.js` and `.css` of each entry point. */
export function bundlePages(entryPoints, dist) {
  return build({
    entryPoints,
    outdir: path.join(dist, 'webview'),
    bundle: true,
    minify: true,
    target: 'es2022',
    tsconfig: 'webview/tsconfig.json',
    loader: { '.ttf': 'file' },
    logLevel: 'warning',
    metafile: true,
  });
}

/** The exports of a TypeScript module. */
export async function evaluate(file) {
  const { outputFiles } = await build({ ...NODE, entryPoints: [file], format: 'esm', write: false });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}
