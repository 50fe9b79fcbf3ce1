import { chromium, type Browser } from 'playwright-core';
import { inject } from 'vitest';
import { findChromium } from './install';

const UNUSED = ['background-networking', 'component-update', 'sync', 'quic', 'gpu', 'gpu-compositing', 'gpu-rasterization', 'software-rasterizer', 'smooth-scrolling'];

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    env: inject('editor').env,
    args: [
      ...UNUSED.map((name) => `--disable-${name}`),
      '--in-process-gpu',
      // No name resolves, so nothing that the workbench asks for can leave this machine.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      '--no-proxy-server',
    ],
  });
}
