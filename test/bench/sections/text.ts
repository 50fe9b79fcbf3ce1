import { readFileSync } from 'node:fs';
import path from 'node:path';
import { readCorpora } from '../../../src/project/corpora/read';
import { DATA_ROOT } from '../../support/data-root';
import { codecOf, rewrite } from '../../unit/text/support';
import { timed, type Section } from '../report';

const SETS = { 'multi30k-raw': 'train.en', software: 'train.po' };

export const section: Section = {
  name: 'text',
  needsData: true,
  async run(report) {
    for (const [set, corpus] of Object.entries(SETS)) {
      const folder = path.join(DATA_ROOT, 'data', set);
      const training: string[] = [];
      await readCorpora([path.join(folder, corpus)], { source: 'en', target: 'de' }, ({ target }) => training.push(target));
      const [codec, time] = await timed(() => codecOf('de', training));
      report.figure(`Tokenising and truecasing the ${training.length} German segments of ${set}`, time, 'ms', { atMost: 1000 });
      const lines = readFileSync(path.join(folder, 'dev.de'), 'utf8').trimEnd().split('\n');
      const exact = lines.filter((line) => rewrite(line, codec) === line).length;
      report.figure(`German dev lines of ${set} written back exactly`, (100 * exact) / lines.length, '%', { atLeast: 95 });
    }
  },
};
