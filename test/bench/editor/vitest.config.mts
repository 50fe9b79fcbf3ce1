import { defineConfig } from 'vitest/config';

// The editor harness runs inside vitest, so the benchmark borrows it for measures that need the real editor.
export default defineConfig({
  test: { include: ['test/bench/editor/*.measure.ts'], globalSetup: 'test/editor/harness/global-setup.ts', testTimeout: 400_000 },
});
