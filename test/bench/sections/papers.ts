import { writeFileSync } from 'node:fs';
import { giatiExperiment } from '../papers/giati';
import { phraseHmmExperiment } from '../papers/phmm';
import { segmentationExperiment } from '../papers/segmentation';
import { speechExperiment } from '../papers/speech';
import type { Section } from '../report';

const PAGE = 'docs/papers.md';

const OPENING = `# The papers' experiments, repeated

\`npm run bench -- papers\` writes this page. It needs the public corpora in the folder that \`PHRASEWRIGHT_DATA\` names.

Each section sets a paper's result beside the same experiment on one of those corpora. Compare the gains: the scores
themselves come from different data. Weights are tuned once, on the dev set. Brackets give 95% intervals from 1,000
bootstrap resamples of the sentences, paired for a gain. They leave out the noise of tuning.`;

export const section: Section = {
  name: 'papers',
  needsData: true,
  slow: true,
  async run(report, scratch) {
    const parts = [OPENING];
    for (const experiment of [phraseHmmExperiment, giatiExperiment, segmentationExperiment, speechExperiment]) {
      const before = process.cpuUsage();
      parts.push(await experiment(scratch));
      console.log(`${parts.at(-1)}\n`);
      report.figure('This experiment took', process.cpuUsage(before).user / 1e6, 'CPU-seconds');
    }
    writeFileSync(PAGE, `${parts.join('\n\n')}\n`);
    console.log(`Wrote ${PAGE}.`);
  },
};
