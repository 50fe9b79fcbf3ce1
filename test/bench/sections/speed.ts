import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { openModel } from '../../../src/project';
import { CLI } from '../../support/cli';
import { measureCli, timeTranslating } from '../process';
import { percentile, type Report, type Section, timed } from '../report';
import { setFile, setLines, setModel, SETS } from '../sets';

const RUNS = 3;
const LONG_RUN = 10_000;

const run = promisify(execFile);
const median = (values: number[]) => percentile(values, 0.5);

export const section: Section = {
  name: 'speed',
  needsData: true,
  async run(report, scratch) {
    const training = (threads: number, folder = 'untuned') => ['train', setFile('multi30k', 'train.en'), '--source', 'en', '--target', 'de',
      '--tokenized', '--no-tune', '--fresh', '--model', path.join(scratch, folder), '--threads', String(threads)];
    const rounds = await inTurns(async () => ({
      one: measureCli(training(1), scratch),
      two: measureCli(training(2), scratch),
      apart: (await timed(() => Promise.all(['first', 'second'].map((folder) => run(process.execPath, [CLI, ...training(1, folder)])))))[1] / 1000,
    }));
    const two = { seconds: median(rounds.map(({ two }) => two.seconds)), megabytes: median(rounds.map(({ two }) => two.megabytes)) };
    report.figure('multi30k, untuned training on two threads', two.seconds, 's', { atMost: 30 });
    report.figure('Its peak memory', two.megabytes, 'MB', { atMost: 1024 });
    report.figure('Training, two threads against one', median(rounds.map(({ one, two }) => one.seconds / two.seconds)), 'times', { atLeast: 1.7 });
    report.figure("The machine's ceiling: two one-thread trainings at once against one", median(rounds.map(({ one, apart }) => (2 * one.seconds) / apart)), 'times');

    const model = await setModel('multi30k', scratch);
    const [, loading] = await timed(async () => (await openModel(model)).translate('a'));
    report.figure('Loading the model, up to a first translation', loading, 'ms', { atMost: 500 });
    await measureLatency(report, 'multi30k', model, 50);
    await measureLatency(report, 'bible', await setModel('bible', scratch), 250);

    await measureThreads(report, model, 'dev and test', ['dev.en', 'test.en'].flatMap((name) => setLines('multi30k', name)), []);
    // Each thread loads and compiles for itself, which a longer text pays back.
    await measureThreads(report, model, `${LONG_RUN} training lines`, setLines('multi30k', 'train.en').slice(0, LONG_RUN), ['--no-memory']);
  },
};

async function measureThreads(report: Report, model: string, what: string, lines: string[], flags: string[]) {
  const rateWith = async (threads: string) =>
    (await timeTranslating(process.execPath, [CLI, 'translate', '--model', model, '--threads', threads, ...flags], 'a', lines)).perSecond;
  const ratios = await inTurns(async () => (await rateWith('2')) / (await rateWith('1')));
  report.figure(`Translating ${what}, two threads against one`, median(ratios), 'times', { atLeast: 1.7 });
}

/** A virtual machine's speed drifts, so what is compared is measured in turns. */
async function inTurns<Round>(round: () => Promise<Round>) {
  const rounds: Round[] = [];
  while (rounds.length < RUNS) rounds.push(await round());
  return rounds;
}

async function measureLatency(report: Report, set: 'multi30k' | 'bible', folder: string, atMost: number) {
  const model = await openModel(folder);
  const times = [];
  for (const line of setLines(set, `test.${SETS[set].source}`)) times.push((await timed(() => model.translate(line)))[1]);
  report.figure(`${set}, a test sentence at the 95th percentile`, percentile(times, 0.95), 'ms', { atMost });
}
