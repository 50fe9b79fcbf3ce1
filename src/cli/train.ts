import { Command, InvalidArgumentError, Option } from 'commander';
import { SYSTEM_NAMES, type SystemName } from '../engine/systems/registry';
import { EXTRAS, REORDERINGS, RESCORERS } from '../engine/systems/settings';
import { TUNING_METHODS } from '../engine/tune/tuner';
import { formatCount } from '../formats/limits';
import { PRESETS, type TrainOptions, trainOptionsSchema } from '../project/options';
import type { ModelInfo } from '../project/store/model-info';
import { train } from '../project/training/train';
import { prepareToWrite } from '../project/workspace/pair';
import { collect, modelOption, threadsOption, UsageError, wholeNumber, withLanguages } from './shared/arguments';
import { note, withProgress } from './shared/output';
import { withReadingOptions } from './shared/reading-options';
import { corporaInScope, type ScopeFlags } from './shared/scope';
import { alignmentOptions, searchOptions } from './shared/training-options';

interface Flags extends ScopeFlags, TrainOptions {
  readonly dev?: string[];
  readonly mono?: string[];
  readonly links?: string[];
  readonly lm?: string;
  readonly fresh?: boolean;
  readonly system?: SystemName[];
  readonly threads?: number;
  readonly allowEmpty?: boolean;
}

export function trainCommand(): Command {
  const command = withLanguages(new Command('train').description('train and tune a model').argument('[corpus...]', 'parallel text'))
    .addOption(modelOption())
    .option('--dev <file>', 'the tuning set, in place of a held-out slice (repeatable)', collect)
    .option('--mono <file>', 'extra target-language text, a sentence a line (repeatable)', collect)
    .option('--links <file>', 'word links from another aligner, a line of i-j for each pair (repeatable)', collect)
    .addOption(new Option('--lm <file>', 'an ARPA language model to use in place of a trained one').conflicts('order'))
    .option('--no-tune', 'keep the default weights')
    .addOption(new Option('--tuner <name>', 'the tuning method (default: mira)').choices(TUNING_METHODS))
    .option('--system <name>', `the system to train (repeatable): ${SYSTEM_NAMES.join(', ')}`, collectSystem)
    .addOption(new Option('--preset <name>', 'trade speed against quality').choices(PRESETS));
  for (const option of alignmentOptions()) command.addOption(option);
  withReadingOptions(command)
    .option('--max-phrase-length <words>', 'the longest phrase (default: 7)', wholeNumber(1, 20))
    .option('--order <n>', 'the order of the language model (default: 5)', wholeNumber(1, 9))
    .addOption(new Option('--reordering <name>', 'what the reordering model judges a phrase against (default: hierarchical)').choices(REORDERINGS))
    .option('--extras <names>', `the phrase system's further models, with commas, or none: ${EXTRAS.join(', ')}`, listOf(EXTRAS))
    .option('--rescorers <names>', `the models of a second pass, with commas, or none: ${RESCORERS.join(', ')}`, listOf(RESCORERS))
    .option('--length-rate <number>', 'gives phmm a length model; lower rates favour shorter segments (try 0.3)', parseLengthRate);
  for (const option of searchOptions()) command.addOption(option);
  return command
    .option('--fresh', 'reuse nothing of the model that is in the folder')
    .option('--allow-empty', 'make a model even from no pairs, to learn from confirmed translations alone')
    .addOption(threadsOption())
    .action(run);
}

function collectSystem(name: string, earlier?: string[]): string[] {
  return collect(oneOf(SYSTEM_NAMES, name), earlier);
}

function listOf(choices: readonly string[]): (text: string) => string[] {
  return (text) => (text === 'none' ? [] : text.split(',').map((name) => oneOf(choices, name)));
}

function parseLengthRate(text: string): number {
  const rate = trainOptionsSchema.shape.lengthRate.unwrap();
  if (!rate.safeParse(Number(text)).success) throw new InvalidArgumentError(`Give a number from ${rate.minValue} to ${rate.maxValue}.`);
  return Number(text);
}

function oneOf(choices: readonly string[], name: string): string {
  if (!choices.includes(name)) throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
  return name;
}

async function run(corpora: string[], flags: Flags): Promise<void> {
  const { source: _source, target: _target, model: named, dev, mono, links, lm, fresh, system, threads, allowEmpty, tune, ...chosen } = flags;
  const scope = await corporaInScope(corpora, flags);
  const model = named ?? scope.pair?.request.model;
  if (!model) throw new UsageError('name a folder for the model with --model');
  if (!named && scope.pair) await prepareToWrite(scope.pair);
  const options = { ...scope.options, ...chosen, ...(system && { systems: system }), ...(tune === false && { tune }) };
  const files = { dev: dev ?? scope.dev, mono: mono ?? scope.mono, links: links ?? scope.links, lm: lm ?? scope.lm };
  const request = { ...scope, ...files, model, fresh, options, threads, allowEmpty: allowEmpty ?? scope.allowEmpty };
  const started = performance.now();
  summarize(await withProgress((progress) => train(request, progress)), model, (performance.now() - started) / 1000);
}

function summarize(info: ModelInfo, folder: string, seconds: number): void {
  for (const { file, targetFile, format, pairs } of info.corpora) {
    note(`Read ${formatCount(pairs)} pairs from ${file}${targetFile ? ` and ${targetFile}` : ''} (${format})`);
  }
  const score = info.heldOutBleu === undefined ? 'not tuned' : `BLEU ${info.heldOutBleu.toFixed(1)} on the tuning set`;
  note(`Trained ${info.source}-${info.target} on ${formatCount(info.pairs)} pairs in ${seconds.toFixed(1)} s (${score}): ${folder}`);
}
