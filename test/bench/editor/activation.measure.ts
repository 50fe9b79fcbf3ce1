import { writeFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { Editor } from '../../editor/harness/editor';
import { Workspace } from '../../editor/harness/workspace';

const WINDOWS = 9;

it("reads the extension's activation time from the editor's own list", async () => {
  const times = [];
  for (let window = 0; window < WINDOWS; window++) {
    const editor = await Editor.open(await Workspace.trainedSample());
    await editor.statusItem('en → de').waitFor();
    const time = editor.page.locator('.runtime-extensions-editor .extension', { hasText: 'Phrasewright' }).locator('.activation-time');
    // The list draws only the rows in view, and may be made before every extension has reported.
    await editor.page.setViewportSize({ width: 1280, height: 1200 });
    const text = await vi.waitFor(async () => {
      await editor.command('View: Close All Editors');
      await editor.command('Developer: Show Running Extensions');
      return time.innerText({ timeout: 5000 });
    }, 60_000);
    expect(text).toMatch(/\d+ms/);
    times.push(Number(/(\d+)ms/.exec(text)![1]));
    await editor.close();
  }
  writeFileSync(process.env.PHRASEWRIGHT_MEASURES!, JSON.stringify(times));
});
