import { Command, InvalidArgumentError, Option } from 'commander';
import type { Executor } from '../engine/core/tasks';
import { SYSTEM_NAMES } from '../engine/systems/registry';
import type { Weights } from '../engine/systems/weights';
import { streamedLineBatches } from '../formats/io/lines';
import { formatCount } from '../formats/limits';
import { unescapeWord } from '../formats/moses/fields';
import type { ReadOptions } from '../project/corpora/read';
import { pretranslateFile } from '../project/documents/pretranslate-file';
import { nbestLine } from '../project/moses/nbest';
import { type BatchOptions, translateAll } from '../project/translation/batch';
import type { Translation } from '../project/translation/guidance';
import { Translator } from '../project/translation/translator';
import { withThreads } from '../project/workers/pool';
import { type LatticeFlags, translateLattices, withLatticeOptions } from './lattices';
import { collect, modelOption, threadsOption, UsageError, wholeNumber, withLanguages } from './shared/arguments';
import { note, printLine, warn, warnAbout, withProgress } from './shared/output';
import { withReadingOptions } from './shared/reading-options';
import { type ScopeFlags, translatorInScope } from './shared/scope';

interface Flags extends ScopeFlags, LatticeFlags, Pick<ReadOptions, 'encoding' | 'columns'> {
  readonly output?: string;
  readonly system?: string;
  readonly nbest?: number;
  readonly json?: boolean;
  readonly weight?: Weights;
  readonly glossary?: string[];
  readonly memory?: boolean;
  readonly threads?: number;
}

export function translateCommand(): Command {
  return withLatticeOptions(withReadingOptions(withLanguages(new Command('translate'))))
    .description('translate standard input, one line for each line, or fill the empty targets of a file')
    .argument('[file]', 'a PO, XLIFF, table, JSON locale, Markdown or text file')
    .addOption(new Option('--output <file>', 'where to write the translated file').conflicts(['nbest', 'json']))
    .addOption(modelOption())
    .addOption(new Option('--system <name>', "the system to use (default: the model's first)").choices(SYSTEM_NAMES))
    .option('--nbest <count>', "print that many different translations of each line, in Moses's format", wholeNumber(1, 100_000))
    .option('--json', 'print JSON Lines, with spans and feature values')
    .option('--weight <name=number>', "replace a feature's weight (repeatable)", collectWeight)
    .option('--glossary <file>', 'enforce the terms of a CSV, TSV, xlsx or TBX file (repeatable)', collect)
    .option('--no-memory', 'decode every line, even one that the corpus or a confirmed pair holds')
    .addOption(threadsOption())
    .action(run);
}

function collectWeight(text: string, earlier: Weights = {}): Weights {
  const [name, value] = text.split('=');
  if (!value || !Number.isFinite(Number(value))) throw new InvalidArgumentError('Write it as name=number, such as words=0.4.');
  return { ...earlier, [name]: Number(value) };
}

async function run(file: string | undefined, flags: Flags): Promise<void> {
  if (file && !flags.output) throw new UsageError('say where to write the translated file with --output');
  if (flags.output && !file) throw new UsageError('name the file to translate, or leave out --output to translate standard input');
  const { model, glossaries } = await translatorInScope(flags);
  // Threads that were asked for start while the model loads.
  const ready = file || flags.lattice ? 0 : (flags.threads ?? 1) - 1;
  await withThreads(flags.threads, async (executor) => {
    const translator = await Translator.open(model, { glossaries: [...glossaries, ...flags.glossary ?? []] });
    await translateInput(translator, file, flags, executor);
  }, { ready });
}

async function translateInput(translator: Translator, file: string | undefined, flags: Flags, executor: Executor): Promise<void> {
  const options = { system: flags.system, weights: flags.weight, memory: flags.memory, count: flags.nbest, bare: !flags.json };
  translator.warnings.forEach(warn);
  if (flags.lattice) return translateLattices(translator, flags, (list, index) => format(translator, list, index, flags));
  // Refuses a wrong system or weight before any input is awaited.
  translator.scoring(options);
  await (file && flags.output ? translateFile(translator, file, flags.output, options, flags) : translateLines(translator, options, flags, executor));
}

async function translateLines(translator: Translator, options: BatchOptions, flags: Flags, executor: Executor): Promise<void> {
  const reading = { languages: [translator.info.source], encoding: flags.encoding, onWarning: warnAbout('standard input') };
  let index = 0;
  let watchesEscapes = translator.info.imported !== undefined;
  for await (const lines of streamedLineBatches(process.stdin, 'standard input', reading)) {
    const escaped = watchesEscapes ? lines.findIndex((line) => unescapeWord(line) !== line) : -1;
    if (escaped >= 0) warn(`standard input:${index + escaped + 1}: an imported model reads plain tokens; undo Moses's escapes, such as &apos;`);
    watchesEscapes &&= escaped < 0;
    for await (const list of translateAll(translator, lines, options, executor)) await printLine(format(translator, list, index++, flags));
  }
}

async function translateFile(translator: Translator, file: string, output: string, options: BatchOptions, flags: Flags): Promise<void> {
  const { filled, kept, left } = await withProgress(({ onProgress, onWarning }) => pretranslateFile(file, output, {
    pair: translator.info,
    translate: (text) => translator.translate(text, options).text,
    encoding: flags.encoding,
    columns: flags.columns,
    onProgress: (done, total) => onProgress({ stage: 'Translating', fraction: done / total }),
    onWarning,
  }));
  const counts = [`${formatCount(filled)} translated`, kept > 0 && `${formatCount(kept)} already done`, left > 0 && `${formatCount(left)} left open`];
  note(`Wrote ${output}: ${counts.filter(Boolean).join(', ')}`);
}

function format({ data }: Translator, list: Pick<Translation, 'text' | 'features' | 'score'>[], index: number, { json, nbest }: Flags): string {
  if (json) return JSON.stringify(nbest ? { ...list[0], nbest: list } : list[0]);
  return nbest ? list.map((translation) => nbestLine(data, index, translation)).join('\n') : list[0].text;
}
