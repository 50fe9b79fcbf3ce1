import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { bundlePages, bundlePrograms } from '../../scripts/bundle.mjs';
import { Editor } from './harness/editor';
import { copyExtension } from './harness/variant';
import { Workspace } from './harness/workspace';

describe('a webview', () => {
  let editor: Editor;
  const violations: string[] = [];

  beforeAll(async () => {
    const extension = copyExtension(({ activationEvents, contributes }) => {
      activationEvents.push('onWebviewPanel:phrasewright.panel');
      contributes.commands = ['view', 'panel'].map((kind) => ({ command: `phrasewright.show.${kind}`, title: `Probe ${kind}` }));
      contributes.menus = {};
      contributes.views = { explorer: [{ id: 'phrasewright.view', name: 'Probe', type: 'webview' }] };
    });
    await bundlePrograms({ extension: 'test/editor/probe/extension.ts' }, path.join(extension, 'dist'));
    await bundlePages({ view: 'test/editor/probe/page.tsx', panel: 'test/editor/probe/page.tsx' }, path.join(extension, 'dist'));
    editor = await Editor.open(Workspace.copyOf('media/sample'), { extension });
    editor.page.on('console', (message) => /Content Security Policy.*'nonce-/.test(message.text()) && violations.push(message.text()));
  });
  afterAll(() => editor?.close());

  it('offers training, then shows answers from the server with markup as text', async () => {
    await editor.command('Probe panel');
    const { frame } = await editor.webview('panel');
    await frame.getByRole('button', { name: 'Train' }).click();
    await frame.getByRole('textbox').fill('The album is empty. <img src=x onerror=alert(1)>');
    await expect.poll(() => frame.locator('output').textContent()).toBe('Das Album ist leer. <img src=x onerror=alert(1)>');
    expect(await frame.locator('img').count()).toBe(0);
    await frame.getByRole('alert').getByText('may not request phrasewright/status').waitFor();
    expect(violations).toEqual([]);
  });

  it.each(['light', 'high-contrast', 'dark'] as const)('has no serious accessibility fault in the %s theme', async (theme) => {
    await editor.setTheme(theme);
    const webview = await editor.webview('panel');
    await webview.frame.locator(`body.vscode-${theme}`).waitFor();
    await editor.screenshot(`webview-${theme}`);
    expect(await webview.accessibilityFaults()).toEqual([]);
  });

  it('comes back after a reload with its state and input', async () => {
    await editor.reload();
    const { frame } = await editor.webview('panel');
    await frame.locator('output').getByText('Das Album ist leer.').waitFor();
    expect(await frame.getByRole('heading').textContent()).toBe('Input for the panel');
  });

  it('works as a side bar view too', async () => {
    await editor.command('Probe view');
    const { frame } = await editor.webview('view');
    await frame.getByRole('textbox').fill('The folder is empty.');
    await expect.poll(() => frame.locator('output').textContent()).toBe('Der Ordner ist leer.');
  });
});
