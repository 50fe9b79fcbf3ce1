import axe from 'axe-core';
import type { Frame, Page } from 'playwright-core';
import { vi } from 'vitest';
import { TIMEOUT } from './timeout';

/** A page of ours inside the workbench. Hiding it or reloading the window destroys the frame: find it again then. */
export class Webview {
  private constructor(readonly frame: Frame) {}

  static async find(page: Page, name: string): Promise<Webview> {
    return vi.waitFor(async () => {
      for (const frame of page.frames().filter((candidate) => candidate.parentFrame()?.parentFrame())) {
        const drawn = frame.locator(`body:has(script[src$="/${name}.js"]) #root > *`).first();
        if (await drawn.isVisible().catch(() => false)) return new Webview(frame);
      }
      throw new Error(`The webview "${name}" did not appear.`);
    }, { timeout: TIMEOUT, interval: 100 });
  }

  /** How wide the page is, and by how many pixels it would have to scroll sideways. */
  width(): Promise<{ width: number; overflow: number }> {
    return this.frame.locator('#root').evaluate((root) => ({ width: root.offsetWidth, overflow: root.scrollWidth - root.clientWidth }));
  }

  /** What axe-core rates serious or critical. */
  async accessibilityFaults(): Promise<string[]> {
    await this.frame.evaluate(axe.source);
    const { violations } = await this.frame.evaluate<axe.AxeResults>('axe.run(document, { preload: false })');
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html}\n${failureSummary}`));
  }
}
