// What each part of the phrase system earns and costs. No test set is read: choices are made from these figures.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { scoreCorpus } from '../../../src/engine/metrics/score';
import { planTraining } from '../../../src/project/options';
import { loadModel } from '../../../src/project/store/model-file';
import { measureCli } from '../process';
import type { Section } from '../report';
import { setFile, setLines } from '../sets';

/** Every variant where the source has compounds and endings; and the one about word order where that is distant. */
const TASKS = [
  { set: 'multi30k', source: 'de', target: 'en', wanted: /./ },
  { set: 'tanaka', source: 'en', target: 'ja', wanted: /^(Default|Reordering)/ },
];
/** Dev BLEU flatters a larger model, whose weights were tuned on it, so this many training pairs are held out too. */
const HELD_OUT = 2000;

const { extras } = planTraining().settings;
const VARIANTS: [string, string[]][] = [
  ['Default', []],
  ...extras.map((extra): [string, string[]] => [`Without \`${extra}\``, ['--extras', extras.filter((other) => other !== extra).join()]]),
  ['Reordering by `word`', ['--reordering', 'word']],
  ['None of these', ['--extras', 'none', '--reordering', 'word']],
  ['With `segments`', ['--extras', [...extras, 'segments'].join()]],
  ['With the `segmentation` rescorer', ['--rescorers', 'segmentation']],
  ['`--preset fast`', ['--preset', 'fast']],
  ['`--preset best`', ['--preset', 'best']],
];

export const section: Section = {
  name: 'ablation',
  needsData: true,
  slow: true,
  async run(report, scratch) {
    for (const { set, source, target, wanted } of TASKS) {
      const [inputs, references] = [source, target].map((language) => holdOut(set, language, scratch));
      const model = path.join(scratch, 'ablated');
      const common = [path.join(scratch, `${set}.${source}`), '--dev', setFile(set, `dev.${source}`), '--source', source, '--target', target, '--tokenized'];
      const rows = [];
      for (const [name, flags] of VARIANTS.filter(([label]) => wanted.test(label))) {
        const training = measureCli(['train', ...common, '--model', model, '--fresh', '--threads', '1', ...flags], scratch);
        const { stdout, cpuSeconds } = measureCli(['translate', '--model', model, '--threads', '1'], scratch, `${inputs.join('\n')}\n`);
        const { bleu } = scoreCorpus(stdout.split('\n').slice(0, -1), [references], { tokenizer: 'none' });
        rows.push([name, (await loadModel(model, false)).data.systems[0].bleu!, bleu, Math.round(training.cpuSeconds), (1000 * cpuSeconds) / inputs.length]);
      }
      report.table([`${set}, ${source} to ${target}`, 'Dev BLEU', 'Held-out BLEU', 'CPU-seconds to train and tune', 'CPU-ms a sentence'], rows);
    }
  },
};

/** Writes one side of the training set without evenly spaced lines, and gives those. */
function holdOut(set: string, language: string, scratch: string) {
  const lines = setLines(set, `train.${language}`);
  const isHeldOut = (index: number) => (index + 1) % Math.floor(lines.length / HELD_OUT) === 0;
  writeFileSync(path.join(scratch, `${set}.${language}`), `${lines.filter((_, index) => !isHeldOut(index)).join('\n')}\n`);
  return lines.filter((_, index) => isHeldOut(index));
}
