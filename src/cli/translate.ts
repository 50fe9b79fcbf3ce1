import { buffer } from 'node:stream/consumers';
import { Command, InvalidArgumentError, Option } from 'commander';
import { SYSTEM_NAMES } from '../engine/systems/registry';
import type { Weights } from '../engine/systems/weights';
import { decodeLines } from '../formats/io/lines';
import { translateAll } from '../project/translation/batch';
import { type Translation, Translator } from '../project/translation/translator';
import { withThreads } from '../project/workers/pool';
import { modelOption, threadsOption, wholeNumber, withLanguages } from './shared/arguments';
import { printLine, warn } from './shared/output';
import { modelInScope, type ScopeFlags } from './shared/scope';

interface Flags extends ScopeFlags {
  readonly system?: string;
  readonly nbest?: number;
  readonly json?: boolean;
  readonly weight?: Weights;
  readonly threads?: number;
}

export function translateCommand(): Command {
  return withLanguages(new Command('translate').description('translate standard input, one line for each line'))
    .addOption(modelOption())
    .addOption(new Option('--system <name>', "the system to use (default: the model's first)").choices(SYSTEM_NAMES))
    .option('--nbest <count>', "print that many different translations of each line, in Moses's format", wholeNumber(1, 100_000))
    .option('--json', 'print JSON Lines, with spans and feature values')
    .option('--weight <name=number>', "replace a feature's weight (repeatable)", collectWeight)
    .addOption(threadsOption())
    .action(run);
}

function collectWeight(text: string, earlier: Weights = {}): Weights {
  const [name, value] = text.split('=');
  if (!value || !Number.isFinite(Number(value))) throw new InvalidArgumentError('Write it as name=number, such as words=0.4.');
  return { ...earlier, [name]: Number(value) };
}

async function run(flags: Flags): Promise<void> {
  const translator = await Translator.open(await modelInScope(flags));
  const options = { system: flags.system, weights: flags.weight, count: flags.nbest, bare: !flags.json };
  translator.warnings.forEach(warn);
  translator.scoring(options);
  const lines = decodeLines(await buffer(process.stdin), 'standard input', { languages: [translator.info.source], onWarning: warn });
  await withThreads(flags.threads, async (executor) => {
    let index = 0;
    for await (const list of translateAll(translator, lines, options, executor)) await printLine(format(list, index++, flags));
  });
}

function format(list: Translation[], index: number, { json, nbest }: Flags): string {
  if (json) return JSON.stringify(nbest ? { ...list[0], nbest: list } : list[0]);
  if (!nbest) return list[0].text;
  const short = (value: number): number => Number(value.toPrecision(6));
  return list.map(({ text, features, score }) => {
    const values = Object.entries(features).map(([name, value]) => `${name}= ${short(value)}`);
    // Moses's own escape, so that the text cannot be taken for a separator.
    return `${index} ||| ${text.replaceAll('|||', '&#124;'.repeat(3))} ||| ${values.join(' ')} ||| ${short(score)}`;
  }).join('\n');
}
