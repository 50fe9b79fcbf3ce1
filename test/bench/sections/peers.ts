// Times Phrasewright beside fast_align, Moses and Moses2 on multi30k. Only ratios from one run count.
import path from 'node:path';
import { scoreCorpus } from '../../../src/engine/metrics/score';
import { CLI } from '../../support/cli';
import { fastAlign } from '../peers/fast-align';
import { type DecoderName, DECODERS, Moses } from '../peers/moses';
import { measureCli, timeTranslating } from '../process';
import { percentile, type Report, type Section, timed } from '../report';
import { setFile, setLines } from '../sets';

interface Decoding {
  readonly perSecond: number;
  readonly bleu: number;
}

/** Wall times in seconds, and decoding at POP_LIMIT. */
interface PeerFigures extends Record<DecoderName, Decoding> {
  readonly aligning: number;
  /** Links by fast_align, tables and the language model. */
  readonly pipeline: number;
  readonly tuning: number;
}

/** Measured once on two AMD EPYC cores, where Moses was tuned and run on GIZA++ links. */
const STATED: PeerFigures = {
  aligning: 7.5, pipeline: 33, tuning: 213, moses: { perSecond: 200, bleu: 35.04 }, moses2: { perSecond: 800, bleu: 34.97 },
};
/** Standard Moses trains with GIZA++, which is not run here: it took 73 s beside the stated pipeline. */
const STANDARD_TO_PIPELINE = 73 / STATED.pipeline;
const POP_LIMIT = 100;
const TIMED_RUNS = 3;

const textOf = (part: string) => [setLines('multi30k', `${part}.en`), setLines('multi30k', `${part}.de`)] as const;

export const section: Section = {
  name: 'peers',
  needsData: true,
  slow: true,
  async run(report, scratch) {
    const measured = await measurePeers(scratch);
    const ours = await measureOurs(scratch);
    const peers = { ...STATED, ...measured };
    const origin = (key: keyof PeerFigures) => (key in measured ? 'this run' : 'stated, from another machine');
    const standard = STANDARD_TO_PIPELINE * peers.pipeline + peers.tuning;
    report.table(['Work', 'Seconds', 'From'], [
      ['fast_align, both directions, symmetrised', peers.aligning, origin('aligning')],
      ['The fast_align Moses pipeline, untuned', peers.pipeline, origin('pipeline')],
      ['Tuning Moses', peers.tuning, origin('tuning')],
      ['Standard Moses, training and tuning', standard, 'tuning' in measured ? 'this run, with GIZA++ in its stated proportion' : origin('tuning')],
      ['Phrasewright, untuned', ours.untuned, 'this run'],
      ['Phrasewright, training and tuning', ours.tuned, 'this run'],
    ]);
    report.table(['One thread, without loading', 'Sentences a second', 'BLEU', 'From'], [
      ...DECODERS.map((name) => [`\`${name}\`, pop limit ${POP_LIMIT}`, peers[name].perSecond, peers[name].bleu, origin(name)]),
      ['Phrasewright', ours.usual.perSecond, ours.usual.bleu, 'this run'],
      ['Phrasewright, `--preset fast`', ours.fast.perSecond, ours.fast.bleu, 'this run'],
    ]);
    const compare = comparison(report, measured);
    compare('pipeline', 'Untuned training, of the time of the fast_align Moses pipeline', (100 * ours.untuned) / peers.pipeline, '%', { atMost: 50 });
    compare('tuning', 'Training and tuning, of the time of standard Moses', (100 * ours.tuned) / standard, '%', { atMost: 20 });
    compare('moses2', '--preset fast, of the speed of Moses2', (100 * ours.fast.perSecond) / peers.moses2.perSecond, '%', { atLeast: 100 });
    report.figure('--preset fast, BLEU', ours.fast.bleu, '', { atLeast: Math.max(peers.moses2.bleu, STATED.moses2.bleu) });
    if (!measured.pipeline) console.log("\nTo time the peers, set PHRASEWRIGHT_FAST_ALIGN to fast_align's build folder and PHRASEWRIGHT_MOSES to Moses's folder.");
  },
};

/** A time from another machine sets no target. */
function comparison(report: Report, measured: Partial<PeerFigures>) {
  return (peer: keyof PeerFigures, ...[what, value, unit, target]: Parameters<Report['figure']>) =>
    (peer in measured ? report.figure(what, value, unit, target) : report.figure(`${what} as stated`, value, unit));
}

async function measurePeers(scratch: string): Promise<Partial<PeerFigures>> {
  const { PHRASEWRIGHT_FAST_ALIGN: alignerFolder, PHRASEWRIGHT_MOSES: root } = process.env;
  if (!alignerFolder) return {};
  const align = fastAlign(alignerFolder, ...textOf('train'), scratch);
  let links = '';
  const aligning = await medianSeconds(() => (links = align()));
  if (!root) return { aligning };
  const moses = new Moses(path.resolve(root), path.join(scratch, 'moses'), textOf('train'), textOf('dev'));
  const pipeline = aligning + (await medianSeconds(() => moses.train(links)));
  const tuning = (await timed(() => moses.tune()))[1] / 1000;
  const decodings: Partial<Record<DecoderName, Decoding>> = {};
  for (const name of DECODERS.filter((decoder) => moses.has(decoder))) {
    decodings[name] = await decoding((first, lines) => moses.translate(name, POP_LIMIT, first, lines));
  }
  return { aligning, pipeline, tuning, ...decodings };
}

async function measureOurs(scratch: string) {
  const model = path.join(scratch, 'beside-peers');
  const common = [setFile('multi30k', 'train.en'), '--source', 'en', '--target', 'de', '--tokenized', '--model', model, '--fresh'];
  const train = (...flags: string[]) => measureCli(['train', ...common, ...flags], scratch).seconds;
  const translate = () => decoding((first, lines) => timeTranslating(process.execPath, [CLI, 'translate', '--model', model, '--threads', '1'], first, lines));
  const dev = ['--dev', setFile('multi30k', 'dev.en')];
  const untuned = await medianSeconds(() => train('--no-tune'));
  const tuned = train(...dev);
  const usual = await translate();
  train(...dev, '--preset', 'fast');
  return { untuned, tuned, usual, fast: await translate() };
}

async function medianSeconds(work: () => unknown) {
  const times = [];
  for (let run = 0; run < TIMED_RUNS; run++) times.push((await timed(work))[1] / 1000);
  return percentile(times, 0.5);
}

/** Each run is a new process, so that no cache has seen the test set. */
async function decoding(translate: (first: string, lines: string[]) => ReturnType<typeof timeTranslating>): Promise<Decoding> {
  const [[first]] = textOf('dev');
  const [sources, references] = textOf('test');
  const runs = [];
  for (let run = 0; run < TIMED_RUNS; run++) runs.push(await translate(first, sources));
  const { bleu } = scoreCorpus(runs[0].outputs, [references], { tokenizer: 'none' });
  return { perSecond: percentile(runs.map(({ perSecond }) => perSecond), 0.5), bleu };
}
