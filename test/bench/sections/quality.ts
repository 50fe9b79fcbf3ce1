// The default configuration, tuned on dev and scored on test, as a user of the command line would run it.
import { scoreCorpus } from '../../../src/engine/metrics/score';
import { measureCli } from '../process';
import type { Section } from '../report';
import { setLines, setModel, type SetName, SETS } from '../sets';

/** Stated test BLEU of standard Moses, and of Moses with extras where that was measured. */
const MOSES: Record<SetName, [number, number?]> = {
  eutrans: [91.69, 92.4], multi30k: [35.04, 35.71], 'multi30k-raw': [34.3], tanaka: [32.43, 29.42], bible: [41.96], software: [45.49],
};
const MEAN_LEAD = 1.5;

export const section: Section = {
  name: 'quality',
  needsData: true,
  async run(report, scratch) {
    const results = [];
    for (const set of Object.keys(MOSES) as SetName[]) {
      const { source, target, tokenized } = SETS[set];
      const input = `${setLines(set, `test.${source}`).join('\n')}\n`;
      const outputs = measureCli(['translate', '--model', await setModel(set, scratch)], scratch, input).stdout.split('\n').slice(0, -1);
      results.push({ set, ...scoreCorpus(outputs, [setLines(set, `test.${target}`)], { tokenizer: tokenized ? 'none' : '13a', confidence: true }) });
    }
    report.table(['Set', 'BLEU', '95% interval', 'chrF', 'TER', 'Standard Moses (stated)', 'With extras (stated)'],
      results.map(({ set, bleu, chrf, ter, intervals }) =>
        [set, bleu, `${intervals!.bleu.low.toFixed(1)} to ${intervals!.bleu.high.toFixed(1)}`, chrf, ter, MOSES[set][0], MOSES[set][1] ?? '']));
    for (const { set, bleu } of results) report.figure(`${set}, BLEU`, bleu, '', { atLeast: Math.max(MOSES[set][0], MOSES[set][1] ?? 0) });
    const lead = results.reduce((sum, { set, bleu }) => sum + bleu - MOSES[set][0], 0) / results.length;
    report.figure('Mean lead over standard Moses', lead, 'BLEU', { atLeast: MEAN_LEAD });
  },
};
