import { alignDocuments, type Bead } from '../../../src/engine/align/documents';
import { parseGoldLinks, scoreAlignments } from '../../../src/engine/align/error-rate';
import { type AlignerName, ALIGNERS, trainAligner } from '../../../src/engine/align/train';
import { Random } from '../../../src/engine/core/random';
import { ignoreProgress, inlineExecutor } from '../../../src/engine/core/tasks';
import { eachRow } from '../../../src/engine/corpus/rows';
import { withThreads } from '../../../src/project/workers/pool';
import { bitextOf, wordsOf } from '../../support/bitext';
import { type Report, type Section, timed } from '../report';
import { setLines } from '../sets';

/** eflomal's AER on each language's test links, and GIZA++'s mean with IBM 4. */
const EFLOMAL = { es: 24.4, nl: 14.5, ru: 25.7, hu: 43.9 };
const GIZA_MEAN = 30;
/** Both directions of multi30k on two cores. */
const FAST_ALIGN_SECONDS = 7.5;

const LANGUAGES = Object.keys(EFLOMAL);
const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
const xlwaTexts = (language: string) => ['en', language].map((side) => setLines(`xlwa/${language}`, `text.${side}`));

export const section: Section = {
  name: 'alignment',
  needsData: true,
  async run(report) {
    const rows = [];
    for (const aligner of ALIGNERS) {
      const [rates, time] = await timed(() => errorRates(aligner));
      rows.push([aligner, ...rates, mean(rates), time / 1000]);
      if (aligner === 'ibm4') report.figure('Mean AER of ibm4', mean(rates), '%', { atMost: GIZA_MEAN + 2 });
      if (aligner !== ALIGNERS[0]) continue;
      Object.entries(EFLOMAL).forEach(([language, atMost], k) => report.figure(`AER of ${aligner} on ${language}`, rates[k], '%', { atMost }));
      report.figure(`Mean AER of ${aligner}`, mean(rates), '%', { atMost: mean(Object.values(EFLOMAL)) - 3 });
    }
    report.table(['Aligner', ...LANGUAGES, 'Mean', 'Seconds for all four, one thread'], rows);

    const bitext = bitextOf(setLines('multi30k', 'train.en'), setLines('multi30k', 'train.de'));
    const [, time] = await timed(() => withThreads(2, (executor) => trainAligner(bitext, { aligner: ALIGNERS[0] }, executor, ignoreProgress)));
    report.figure('Aligning multi30k on two threads', time / 1000, 's', { atMost: FAST_ALIGN_SECONDS });

    for (const language of LANGUAGES) await reportDocuments(report, language);
  },
};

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
