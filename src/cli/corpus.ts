import { Command, Option } from 'commander';
import { describePlace } from '../engine/core/errors';
import { findFaults } from '../project/corpora/faults/find';
import { type FileSummary, readCorpora, type ReadOptions, summaryWarnings } from '../project/corpora/read';
import type { LanguagePair } from '../formats/languages';
import { exportTmx } from '../project/documents/export-tmx';
import { withLanguages } from './shared/arguments';
import { counted, note, printLine, warn } from './shared/output';
import { type ReadingFlags, withReadingOptions } from './shared/reading-options';
import { corporaInScope, type ScopeFlags } from './shared/scope';

interface Flags extends ScopeFlags, ReadingFlags {
  readonly drafts?: boolean;
  readonly tmx?: string;
  readonly faults?: boolean;
}

export function corpusCommand(): Command {
  return withReadingOptions(withLanguages(new Command('corpus').description('print the pairs as they are read, as JSON Lines')))
    .argument('[corpus...]', 'parallel text')
    .option('--drafts', 'also read translations that are fuzzy or marked for review')
    .option('--tmx <file>', 'write the pairs to a TMX file instead')
    .addOption(new Option('--faults', 'list the faults of the corpora instead').conflicts('tmx'))
    .action(run);
}

async function run(names: string[], flags: Flags): Promise<void> {
  const { corpora, source, target, options: configured } = await corporaInScope(names, flags);
  const pair = { source, target };
  const options = { encoding: flags.encoding ?? configured?.encoding, columns: flags.columns ?? configured?.columns, drafts: flags.drafts };
  if (flags.faults) return printFaults(corpora, pair, options);
  const summaries = await (flags.tmx === undefined ? printPairs(corpora, pair, options) : exportTmx(corpora, pair, flags.tmx, options));
  summaryWarnings(summaries).forEach(warn);
  for (const { file, targetFile, format, pairs } of summaries) {
    note(`${targetFile ? `${file} and ${targetFile}` : file}: ${counted(pairs, 'pair')} (${format})`);
  }
}

const FLUSH_LENGTH = 1 << 16;

async function printPairs(corpora: readonly string[], pair: LanguagePair, options: ReadOptions): Promise<FileSummary[]> {
  let pending = '';
  const summaries = await readCorpora(corpora, pair, ({ source, target, file, line }) => {
    pending += `${JSON.stringify({ source, target, file, line })}\n`;
    if (pending.length < FLUSH_LENGTH) return;
    process.stdout.write(pending);
    pending = '';
  }, options);
  process.stdout.write(pending);
  return summaries;
}

/** Exits with 1 only for a fault that would stop training. */
async function printFaults(corpora: readonly string[], pair: LanguagePair, options: ReadOptions): Promise<void> {
  const faults = await findFaults(corpora, pair, { ...options, mostPerKind: Infinity });
  for (const fault of faults) await printLine(`${describePlace(fault)}: ${fault.severity}: ${fault.message} [${fault.kind}]`);
  note(counted(faults.length, 'fault'));
  if (faults.some(({ severity }) => severity === 'error')) process.exitCode = 1;
}
