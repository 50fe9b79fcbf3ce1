import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Editor } from '../../editor/harness/editor';
import { Workspace } from '../../editor/harness/workspace';

const WINDOWS = 9;

it("reads the extension's activation time from the editor's own list", async () => {
  const times = [];
  for (let window = 0; window < WINDOWS; window++) {
    const editor = await Editor.open(await Workspace.trainedSample());
    await editor.statusItem('en → de').waitFor();
    await editor.command('Developer: Show Running Extensions');
    const text = await editor.page.locator('.runtime-extensions-editor .extension', { hasText: 'Phrasewright' }).locator('.activation-time').innerText();
    expect(text).toMatch(/\d+ms/);
    times.push(Number(/(\d+)ms/.exec(text)![1]));
    await editor.close();
  }
  writeFileSync(process.env.PHRASEWRIGHT_MEASURES!, JSON.stringify(times));
});
