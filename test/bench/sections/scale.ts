// Trains on generated corpora of growing size. PHRASEWRIGHT_SCALE, a share such as 0.01, shrinks them for a trial.
import { readFileSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { stringCount } from '../../../src/engine/corpus/strings';
import { scoreCorpus } from '../../../src/engine/metrics/score';
import { loadModel, modelFile } from '../../../src/project/store/model-file';
import { writeGeneratedCorpus } from '../generated-corpus';
import { measureCli } from '../process';
import type { Section } from '../report';

const SHARE = Number(process.env.PHRASEWRIGHT_SCALE ?? 1);
const RUNS = [
  { pairs: 30_000, flags: ['--no-tune'] },
  { pairs: 300_000, flags: ['--no-tune'] },
  { pairs: 1_000_000, flags: [] },
];
const TEST_PAIRS = 200;

export const section: Section = {
  name: 'scale',
  needsData: false,
  slow: true,
  async run(report, scratch) {
    writeGeneratedCorpus(path.join(scratch, 'unseen'), TEST_PAIRS, 2);
    const results = [];
    for (const { pairs, flags } of RUNS) results.push(await measure(Math.round(SHARE * pairs), flags, scratch));
    report.table(
      ['Pairs', 'Tuned', 'Source words', 'Different', 'Seconds', 'CPU-seconds', 'Peak MB', 'Model MB', 'Seconds to load', 'BLEU'],
      results.map(({ pairs, tuned, words, different, seconds, cpuSeconds, megabytes, modelMegabytes, loading, bleu }) =>
        [pairs, tuned ? 'yes' : 'no', words, different, seconds, cpuSeconds, megabytes, modelMegabytes, loading, bleu]),
    );
    const [small, tenfold, largest] = results;
    report.figure('Ten times the corpus, time', tenfold.seconds / small.seconds, 'times', { atMost: 12 });
    report.figure('Ten times the corpus, peak memory', tenfold.megabytes / small.megabytes, 'times', { atMost: 10 });
    const pairs = `${largest.pairs.toLocaleString('en')} pairs`;
    report.figure(`${pairs}, training and tuning`, largest.seconds / 60, 'minutes', { atMost: 15 });
    report.figure(`${pairs}, peak memory`, largest.megabytes, 'MB', { atMost: 4096 });
    report.figure(`${pairs}, from starting the program to the first translation`, largest.loading, 's', { atMost: 3 });
  },
};

async function measure(pairs: number, flags: string[], scratch: string) {
  const [stem, model] = ['generated', 'generated-model'].map((name) => path.join(scratch, name));
  writeGeneratedCorpus(stem, pairs);
  const training = measureCli(['train', `${stem}.es`, '--source', 'es', '--target', 'de', '--model', model, ...flags], scratch);
  const [sources, references] = ['es', 'de'].map((language) => readFileSync(path.join(scratch, `unseen.${language}`), 'utf8').trimEnd().split('\n'));
  const translate = (lines: string[]) => measureCli(['translate', '--model', model, '--threads', '1'], scratch, lines.join('\n'));
  const loading = translate(sources.slice(0, 1)).seconds;
  const { bleu } = scoreCorpus(translate(sources).stdout.trimEnd().split('\n'), [references]);
  const { summary, source, systems } = (await loadModel(model)).data;
  const sizes = { words: summary.sourceWords, different: stringCount(source.words), modelMegabytes: statSync(modelFile(model)).size / 2 ** 20 };
  rmSync(model, { recursive: true });
  return { pairs, tuned: systems[0].bleu !== undefined, ...training, ...sizes, loading, bleu };
}
