import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Browser, Locator, Page } from 'playwright-core';
import { inject, vi } from 'vitest';
import { launchBrowser } from './browser';
import { TIMEOUT } from './timeout';
import { Webview } from './webview';
import type { Workspace } from './workspace';

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.reduceMotion': 'on',
  'workbench.tips.enabled': false,
  // The hover of whatever was last clicked would cover buttons.
  'workbench.hover.delay': 1_000_000,
  'chat.disableAIFeatures': true,
  'security.workspace.trust.enabled': false,
  'extensions.ignoreRecommendations': true,
  'extensions.autoCheckUpdates': false,
  'git.enabled': false,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'window.menuBarVisibility': 'hidden',
};

const THEMES = {
  light: { name: 'Light Modern', css: 'vs' },
  dark: { name: 'Dark Modern', css: 'vs-dark' },
  'high-contrast': { name: 'Dark High Contrast', css: 'hc-black' },
};

export interface OpenOptions {
  /** User settings. */
  settings?: Record<string, unknown>;
  /** A `.code-workspace` file in the workspace, to open instead of its folder. */
  workspaceFile?: string;
  /** A built extension folder that stands in for the installed .vsix. */
  extension?: string;
  /** A bundled `run()` suite for `extension`. Its outcome is `Editor.suiteResult`. */
  suite?: string;
}

/** One window of the shared editor. Opening one takes seconds, so share it among the tests of a file. */
export class Editor {
  suiteResult: Promise<{ code: number; log: string }> | undefined;

  private constructor(private readonly browser: Browser, readonly page: Page) {}

  static async open(workspace: Workspace | undefined, options: OpenOptions = {}): Promise<Editor> {
    const { userData, ...servers } = inject('editor');
    const origin = options.suite ? servers.suiteOrigin : servers.origin;
    const browser = await launchBrowser();
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, permissions: ['clipboard-read', 'clipboard-write'] });
    page.setDefaultTimeout(TIMEOUT);
    // Compressing the workbench for each window costs more than sending it.
    await page.setExtraHTTPHeaders({ 'x-no-compression': '1' });
    const editor = new Editor(browser, page);
    writeFileSync(path.join(userData, 'User', 'settings.json'), JSON.stringify({ ...SETTINGS, ...options.settings }));

    const query: Record<string, string> = !workspace ? { ew: 'true' }
      : options.workspaceFile ? { workspace: workspace.path(options.workspaceFile) } : { folder: workspace.root };
    const remote = (file: string) => `vscode-remote://${new URL(origin).host}${file}`;
    const payload = [
      ...(options.extension ? [['extensionDevelopmentPath', remote(options.extension)]] : []),
      ...(options.suite ? [['extensionTestsPath', remote(options.suite)]] : []),
    ];
    if (payload.length > 0) query.payload = JSON.stringify(payload);
    if (options.suite) await editor.listenToSuite();
    await page.goto(`${origin}/?${Object.entries(query).map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join('&')}`);
    if (!options.suite) await editor.ready();
    return editor;
  }

  /** Leaving the page first lets the workbench end its extension host. */
  async close() {
    if (!this.browser.isConnected()) return;
    await this.screenshot(`last-sight-${Date.now()}`);
    this.page.on('dialog', (dialog) => void dialog.accept());
    await this.page.goto('about:blank').catch(() => undefined);
    await this.browser.close();
  }

  async reload() {
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
    await this.ready();
  }

  /** Runs the command with exactly this title from the palette, once it is there. */
  async command(title: string) {
    const row = this.rows.filter({ has: this.page.locator('.label-name').getByText(title, { exact: true }) });
    await this.search(`>${title}`, row);
  }

  /** With `group`, counted from 1, it opens there and not in the active one. */
  async openFile(name: string, group?: number) {
    if (group) await this.page.locator('.editor-group-container').nth(group - 1).locator('.tab.active').click();
    const base = path.basename(name);
    await this.search(name, this.rows.filter({ has: this.page.locator('.label-name').getByText(base, { exact: true }) }));
    await this.page.locator(`.editor-group-container.active .monaco-editor.focused[data-uri$="${encodeURIComponent(base)}"]`).waitFor();
  }

  /** Chooses from the open quick pick. */
  async pick(text: string | RegExp) {
    await this.rows.filter({ hasText: text }).first().click();
  }

  /** Gives a path to the open or save dialog with this title. */
  async answerDialog(title: string, file: string) {
    const dialog = this.page.locator('.quick-input-widget:visible').filter({ has: this.page.locator('.quick-input-title').getByText(title) });
    // The dialog writes its own path once it has listed the folder.
    await dialog.locator('.label-name').getByText('..', { exact: true }).waitFor();
    await dialog.locator('.quick-input-box input').fill(file);
    await dialog.getByRole('button', { name: 'OK' }).click();
  }

  /** The rows of the open quick pick. */
  get rows(): Locator {
    return this.page.locator('.quick-input-widget .monaco-list-row:visible');
  }

  /** Lines and columns count from 1. */
  async goTo(line: number, column = 1) {
    await this.page.keyboard.press('F1');
    await this.quickInput.fill(`:${line}:${column}`);
    await this.rows.filter({ hasText: new RegExp(`line ${line}\\b`, 'i') }).waitFor();
    await this.page.keyboard.press('Enter');
    await this.quickInput.waitFor({ state: 'hidden' });
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text: string): Promise<void> {
    return this.page.keyboard.type(text);
  }

  /** The lines on the screen of the active editor, ghost text included. Use it with `expect.poll`. */
  text(): Promise<string> {
    return this.page.locator('.editor-group-container.active .editor-instance .lines-content > .view-lines > .view-line').evaluateAll((lines) => lines
      .sort((a, b) => parseFloat(a.style.top) - parseFloat(b.style.top))
      .map((line) => (line.textContent ?? '').replaceAll('\u00a0', ' '))
      .join('\n'));
  }

  /** The text that Phrasewright's highlight underlines, in all editors from the left. Use it with `expect.poll`. */
  underlined(): Promise<string[]> {
    return this.page.locator('.editor-instance .view-overlays .cdr').evaluateAll((marks) => marks
      .filter((mark) => mark.ownerDocument.defaultView.getComputedStyle(mark).borderBottomWidth === '2px')
      .map((mark) => ({ page: mark.ownerDocument, box: mark.getBoundingClientRect(), editor: mark.closest('.monaco-editor').getBoundingClientRect().left }))
      .sort((a, b) => a.editor - b.editor || a.box.top - b.box.top || a.box.left - b.box.left)
      .map(({ page, box }) => {
        const [start, end] = [box.left + 1, box.right - 1].map((x) => page.caretRangeFromPoint(x, box.top + box.height / 2));
        start.setEnd(end.startContainer, end.startOffset);
        return start.toString().replaceAll('\u00a0', ' ');
      }));
  }

  /** The number of the first line in view, for each editor from the left. */
  topLines(): Promise<number[]> {
    return this.page.locator('.editor-instance .margin-view-overlays').evaluateAll((margins) =>
      margins.map((margin) => Math.min(...[...margin.querySelectorAll('.line-numbers')].map((number) => Number(number.textContent)))));
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator('.notifications-toasts .notification-list-item').filter({ hasText: text }).first();
  }

  /** Presses a button of a notification. */
  async answer(text: string | RegExp, button: string) {
    await this.notification(text).locator('.monaco-button').getByText(button, { exact: true }).click();
  }

  statusItem(text: string | RegExp): Locator {
    return this.page.locator('.statusbar-item[id^="phrasewright."]').filter({ hasText: text });
  }

  /** The page of webview/<name>, once it is on the screen. */
  webview(name: string): Promise<Webview> {
    return Webview.find(this.page, name);
  }

  async setTheme(theme: keyof typeof THEMES) {
    await this.command('Preferences: Color Theme');
    await this.rows.filter({ hasText: /Modern|High Contrast/ }).first().waitFor();
    await this.quickInput.fill(THEMES[theme].name);
    await this.pick(THEMES[theme].name);
    await this.page.locator(`.monaco-workbench.${THEMES[theme].css}`).waitFor();
  }

  /** Saves `<name>.png` in the folder PHRASEWRIGHT_SCREENSHOTS. Without that, it does nothing. */
  async screenshot(name: string) {
    const folder = process.env.PHRASEWRIGHT_SCREENSHOTS;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    await this.page.screenshot({ path: path.join(folder, `${name}.png`) });
  }

  private get quickInput(): Locator {
    return this.page.locator('.quick-input-widget .quick-input-box input');
  }

  private async ready() {
    await this.page.locator('.monaco-workbench .statusbar-item').first().waitFor();
    await this.page.waitForFunction(() => performance.getEntriesByName('code/LifecyclePhase/Restored').length > 0);
  }

  /** The list is made when it opens and closes when anything takes the focus, so ask again until the row is there. */
  private async search(query: string, row: Locator) {
    let timeout = 2000;
    await vi.waitFor(async () => {
      // On a busy machine, asking again too soon would never let the list fill.
      timeout *= 2;
      if (await this.quickInput.isVisible()) await this.page.keyboard.press('Escape');
      await this.page.keyboard.press('F1');
      await this.quickInput.fill(query, { timeout });
      await row.first().waitFor({ timeout });
      // A click that is given up on may still land, and the command would then run twice.
      await row.first().click({ timeout: Math.max(timeout, 20_000) });
    }, { timeout: TIMEOUT });
  }

  private async listenToSuite() {
    const log: string[] = [];
    let finish: (result: { code: number; log: string }) => void;
    this.suiteResult = new Promise((resolve) => (finish = resolve));
    await this.page.exposeFunction('codeAutomationLog', (_type: string, args: unknown[]) => log.push(args.join(' ')));
    await this.page.exposeFunction('codeAutomationExit', (code: number) => finish({ code, log: log.join('\n') }));
  }
}
