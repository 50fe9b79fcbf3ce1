import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { alignDocuments } from '../../../src/engine/align/documents';
import type { Bead } from '../../../src/engine/align/beads/search';
import { parseGoldLinks, scoreAlignments } from '../../../src/engine/align/error-rate';
import { type AlignerName, ALIGNERS, trainAligner } from '../../../src/engine/align/train';
import { Random } from '../../../src/engine/core/random';
import { ignoreProgress, inlineExecutor } from '../../../src/engine/core/tasks';
import { eachRow } from '../../../src/engine/corpus/rows';
import { bitextOf, wordsOf } from '../../support/bitext';
import { CLI } from '../../support/cli';
import { percentile, type Report, type Section, timed } from '../report';
import { setFile, setLines } from '../sets';

/** eflomal's AER on each language's test links, and GIZA++'s mean with IBM 4. */
const EFLOMAL = { es: 24.4, nl: 14.5, ru: 25.7, hu: 43.9 };
const GIZA_MEAN = 30;
const TIMED_RUNS = 3;

const LANGUAGES = Object.keys(EFLOMAL);
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const xlwaTexts = (language: string) => ['en', language].map((side) => setLines(`xlwa/${language}`, `text.${side}`));

export const section: Section = {
  name: 'alignment',
  needsData: true,
  async run(report, scratch) {
    const rows = [];
    for (const aligner of ALIGNERS) {
      const before = process.cpuUsage();
      const rates = await errorRates(aligner);
      rows.push([`\`${aligner}\``, ...[...rates, mean(rates), process.cpuUsage(before).user / 1e6].map((value) => value.toFixed(1))]);
      if (aligner === 'ibm4') report.figure('Mean AER of ibm4', mean(rates), '%', { atMost: GIZA_MEAN + 2 });
      if (aligner !== ALIGNERS[0]) continue;
      Object.entries(EFLOMAL).forEach(([language, atMost], k) => report.figure(`AER on ${language}`, rates[k], '%', { atMost }));
      report.figure('Mean AER', mean(rates), '%', { atMost: mean(Object.values(EFLOMAL)) - 3 });
    }
    report.table(['Aligner', ...LANGUAGES, 'Mean', 'CPU-seconds for all four'], rows);
    for (const language of LANGUAGES) await reportDocuments(report, language);
    await reportTime(report, scratch);
  },
};

/** Wall time from text files to symmetrised links, on all cores. The two aligners take turns, so that load falls on both. */
async function reportTime(report: Report, scratch: string) {
  const peer = process.env.PHRASEWRIGHT_FAST_ALIGN;
  const ours = [CLI, 'align', setFile('multi30k', 'train.en'), '--source', 'en', '--target', 'de', '--tokenized'];
  const works = [() => output(process.execPath, ours), ...(peer ? [fastAlign(peer, scratch)] : [])];
  const seconds = works.map((): number[] => []);
  for (let run = 0; run < TIMED_RUNS; run++) {
    for (const [index, work] of works.entries()) seconds[index].push((await timed(work))[1] / 1000);
  }
  const [own, peers] = seconds.map((values) => percentile(values, 0.5));
  report.figure(`Aligning multi30k, median of ${TIMED_RUNS}`, own, 's', { atMost: peers });
  if (peer) report.figure('fast_align on the same, both directions', peers, 's');
  else console.log('To time fast_align too, set PHRASEWRIGHT_FAST_ALIGN to its build folder.');
}

function fastAlign(folder: string, scratch: string) {
  const [input, forward, backward] = ['input', 'forward', 'backward'].map((name) => path.join(scratch, `fast-align.${name}`));
  const targets = setLines('multi30k', 'train.de');
  writeFileSync(input, setLines('multi30k', 'train.en').map((source, line) => `${source} ||| ${targets[line]}\n`).join(''));
  const flags = ['-i', input, '-d', '-o', '-v'];
  return () => {
    writeFileSync(forward, output(path.join(folder, 'fast_align'), flags));
    writeFileSync(backward, output(path.join(folder, 'fast_align'), [...flags, '-r']));
    return output(path.join(folder, 'atools'), ['-i', forward, '-j', backward, '-c', 'grow-diag-final-and']);
  };
}

function output(program: string, args: string[]) {
  return execFileSync(program, args, { maxBuffer: Infinity, stdio: ['ignore', 'pipe', 'pipe'] });
}

async function errorRates(aligner: AlignerName) {
  const rates = [];
  for (const language of LANGUAGES) {
    const [source, target] = xlwaTexts(language);
    const { links } = await trainAligner(bitextOf(source, target), { aligner }, inlineExecutor, ignoreProgress);
    const gold = setLines(`xlwa/${language}`, 'test.gold').map((line) => parseGoldLinks(line)!);
    rates.push(100 * scoreAlignments([...eachRow(links)], gold).errorRate);
  }
  return rates;
}

/** Makes two documents of a corpus: 4% of its beads lose a side, and in 8% one side joins two sentences. */
async function reportDocuments(report: Report, language: string) {
  const texts = xlwaTexts(language);
  const documents: string[][] = [[], []];
  const truth = new Set<string>();
  const random = new Random(1);
  for (let line = 0; line + 1 < texts[0].length; ) {
    const [draw, changed] = [random.next(), random.below(2)];
    const lines = draw < 0.08 ? 2 : 1;
    const [source, target] = documents.map((document, side) => {
      const start = document.length;
      const sentences = texts[side].slice(line, line + lines);
      if (side !== changed) document.push(...sentences);
      else if (draw < 0.96) document.push(sentences.join(' '));
      return { start, end: document.length };
    });
    if (isMatch({ source, target })) truth.add(JSON.stringify({ source, target }));
    line += lines;
  }
  const found = (await alignDocuments(documents[0].map(wordsOf), documents[1].map(wordsOf))).filter(isMatch);
  const right = found.filter(({ source, target }) => truth.has(JSON.stringify({ source, target }))).length;
  report.figure(`F1 of sentence pairs from en-${language} documents`, (200 * right) / (found.length + truth.size), '%');
}

function isMatch({ source, target }: Omit<Bead, 'confidence'>) {
  return source.end > source.start && target.end > target.start;
}
