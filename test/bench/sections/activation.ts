import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { percentile, type Section } from '../report';

export const section: Section = {
  name: 'activation',
  needsData: false,
  async run(report, scratch) {
    const file = path.join(scratch, 'activation.json');
    const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/bench/editor/vitest.config.mts'];
    // The other extensions start at the same time, as they do for a user.
    const env = { ...process.env, PHRASEWRIGHT_MEASURES: file, PHRASEWRIGHT_EDITOR_BUILT_INS: 'all' };
    execFileSync(process.execPath, vitest, { env, stdio: ['ignore', 'ignore', 'inherit'] });
    const times = JSON.parse(readFileSync(file, 'utf8')) as number[];
    report.figure(`Loading and activating the extension, median of ${times.join(', ')}`, percentile(times, 0.5), 'ms', { atMost: 100 });
  },
};
