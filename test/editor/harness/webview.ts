import axe from 'axe-core';
import type { Frame, Page } from 'playwright-core';
import { expect } from 'vitest';

/** A page of ours inside the workbench. Hiding it or reloading the window destroys the frame: find it again then. */
export class Webview {
  private constructor(readonly frame: Frame) {}

  static async find(page: Page, name: string): Promise<Webview> {
    let found: Frame | undefined;
    await expect.poll(async () => {
      for (const frame of page.frames().filter((candidate) => candidate.parentFrame()?.parentFrame())) {
        const drawn = frame.locator(`body:has(script[src$="/${name}.js"]) #root > *`).first();
        if (await drawn.isVisible().catch(() => false)) found = frame;
      }
      return found !== undefined;
    }, { message: `the webview "${name}" did not appear` }).toBe(true);
    return new Webview(found!);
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
