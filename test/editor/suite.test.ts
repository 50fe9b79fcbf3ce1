import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { bundlePrograms } from '../../scripts/bundle.mjs';
import { Editor } from './harness/editor';
import { copyExtension } from './harness/variant';
import { Workspace } from './harness/workspace';

it('the run() suite passes in the extension host', async () => {
  const extension = copyExtension();
  await bundlePrograms({ suite: 'test/editor/suite.ts' }, extension);
  const editor = await Editor.open(await Workspace.trainedSample(), { extension, suite: path.join(extension, 'suite.js') });
  onTestFinished(() => editor.close());
  const { code, log } = await editor.suiteResult!;
  expect(code, log).toBe(0);
});
