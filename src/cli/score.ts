import { buffer } from 'node:stream/consumers';
import { Command, Option } from 'commander';
import { InputError } from '../engine/core/errors';
import { type ComparedScores, compareSystems, DEFAULT_RESAMPLES, scoreCorpus, type Scores } from '../engine/metrics/score';
import { METRIC_NAMES, type MetricName } from '../engine/metrics/metrics';
import { SCORE_TOKENIZERS, type ScoreTokenizer } from '../engine/metrics/tokenizers';
import { readBytes } from '../formats/io/input';
import { decodeLines } from '../formats/io/lines';
import { collect, wholeNumber } from './shared/arguments';
import { counted, note, printLine, warn, warnAbout } from './shared/output';

interface Flags {
  readonly ref: string[];
  readonly tokenize: ScoreTokenizer;
  readonly lowercase?: boolean;
  readonly confidence?: boolean;
  readonly baseline?: string;
  readonly resamples: number;
  readonly json?: boolean;
}

interface NamedLines {
  readonly name: string;
  readonly lines: string[];
}

type Result = Scores | (ComparedScores & { readonly baseline: Scores });

export function scoreCommand(): Command {
  return new Command('score')
    .description('score the translations on standard input by BLEU, chrF, TER and WER')
    .requiredOption('--ref <file>', 'a reference translation, line for line (repeatable)', collect)
    .addOption(new Option('--tokenize <name>', 'the tokeniser for BLEU and WER').choices(SCORE_TOKENIZERS).default('13a'))
    .option('--lowercase', 'ignore case, as TER always does')
    .option('--confidence', 'add 95% bootstrap confidence intervals')
    .option('--baseline <file>', "another system's output, to compare with by a paired bootstrap")
    .option('--resamples <count>', 'how many samples the bootstrap draws', wholeNumber(100, 1_000_000), DEFAULT_RESAMPLES)
    .option('--json', 'print one JSON object, with scores in percent')
    .action(run);
}

async function run(flags: Flags): Promise<void> {
  const references: NamedLines[] = [];
  for (const file of flags.ref) references.push(decode(await readBytes(file), file));
  const baseline = flags.baseline === undefined ? undefined : decode(await readBytes(flags.baseline), flags.baseline);
  if (process.stdin.isTTY) note('Reading translations from standard input; end them with Ctrl+D.');
  const output = decode(await buffer(process.stdin), 'standard input');
  for (const other of baseline ? [...references, baseline] : references) checkComparable(output, other);
  const result = score(output.lines, baseline?.lines, references.map(({ lines }) => lines), flags);
  await printLine(flags.json ? JSON.stringify(result) : describe(result));
}

function decode(bytes: Uint8Array, name: string): NamedLines {
  return { name, lines: decodeLines(bytes, name, { onWarning: warnAbout(name) }) };
}

function checkComparable(output: NamedLines, other: NamedLines): void {
  if (output.lines.length !== other.lines.length) {
    const counts = `${output.name} has ${counted(output.lines.length, 'line')} but ${other.name} has ${other.lines.length}`;
    throw new InputError(`${counts}; check for a missing or split line`);
  }
  // Normalising would change the figures from sacreBLEU's, so this only warns.
  const unnormalized = [output, other].filter(({ lines }) => lines.some((line) => line !== line.normalize('NFC')));
  if (unnormalized.length === 1) {
    warn(`${unnormalized[0].name} is not all in Unicode form NFC, so words that look equal may not match; convert it to NFC`);
  }
}

function score(output: string[], baseline: string[] | undefined, references: string[][], flags: Flags): Result {
  const options = { tokenizer: flags.tokenize, lowercase: flags.lowercase, resamples: flags.resamples };
  if (!baseline) return scoreCorpus(output, references, { ...options, confidence: flags.confidence });
  const comparison = compareSystems(baseline, [output], references, options);
  return { ...comparison.systems[0], baseline: comparison.baseline };
}

function describe(result: Result): string {
  const labels = { bleu: 'BLEU', chrf: 'chrF', ter: 'TER', wer: result.references > 1 ? 'mWER' : 'WER' };
  const settings = [
    `tokeniser ${result.tokenizer}`,
    result.lowercase ? 'lower case' : 'mixed case',
    counted(result.references, 'reference'),
    counted(result.sentences, 'line'),
    ...(result.intervals ? ['95% intervals'] : []),
  ];
  return [...METRIC_NAMES.map((name) => `${labels[name].padEnd(4)} ${figures(result, name)}`), settings.join(', ')].join('\n');
}

function figures(result: Result, name: MetricName): string {
  const interval = result.intervals?.[name];
  const parts = [result[name].toFixed(2).padStart(6)];
  if (interval) parts.push(`[${interval.low.toFixed(2)}, ${interval.high.toFixed(2)}]`);
  if ('baseline' in result) {
    const { value, low, high, p } = result.differences[name];
    parts.push(`baseline ${result.baseline[name].toFixed(2)}`, `difference ${signed(value)} [${signed(low)}, ${signed(high)}]`);
    parts.push(`p = ${p.toPrecision(2)}`);
  }
  return parts.join('  ');
}

function signed(value: number): string {
  return `${value > 0 ? '+' : ''}${value.toFixed(2)}`;
}
