import { afterEach, describe, expect, it } from 'vitest';
import { Editor } from './harness/editor';
import { serverProcesses } from './harness/processes';
import { Workspace } from './harness/workspace';

describe('a first look', () => {
  let editor: Editor;
  afterEach(() => editor?.close());

  it('goes from the walkthrough to the sample, trains and translates', async () => {
    editor = await Editor.open(undefined);
    await editor.command('Welcome: Open Walkthrough...');
    await editor.pick('Get Started with Phrasewright');
    const button = editor.page.locator('.gettingStartedContainer .monaco-button', { hasText: 'Open Sample' });
    await button.waitFor();
    await editor.screenshot('walkthrough');
    await Promise.all([editor.page.waitForEvent('load'), button.click()]);
    await editor.page.locator('.tab.active', { hasText: 'try-me.txt' }).waitFor();
    await editor.statusItem('Train').click();
    await editor.notification('en → de is ready').waitFor();
    await editor.openFile('try-me.txt');
    await editor.press('Control+A');
    await editor.command('Phrasewright: Translate Selection and Insert Below');
    await expect.poll(() => editor.text()).toMatch(/\bFotos?\b/);
    await editor.screenshot('sample');
  });

  it('starts no server in Restricted Mode, and says how to go on', async () => {
    const settings = { 'security.workspace.trust.enabled': true, 'security.workspace.trust.startupPrompt': 'never' };
    const workspace = Workspace.copyOf('media/sample');
    editor = await Editor.open(workspace, { settings });
    await editor.command('Phrasewright: Train');
    await editor.notification('only in a workspace that you trust').waitFor();
    await editor.screenshot('restricted');
    await expect.poll(serverProcesses).toEqual([]);
    expect(workspace.has('.phrasewright')).toBe(false);

    await editor.answer('only in a workspace that you trust', 'Manage Workspace Trust');
    await editor.page.locator('.workspace-trust-editor .monaco-button').getByText('Trust', { exact: true }).click();
    await editor.statusItem('en → de').waitFor();
  });
});
