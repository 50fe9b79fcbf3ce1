import { Argument, Command } from 'commander';
import { formatCount } from '../formats/limits';
import { exportTransducer, TRANSDUCER_PARTS, type TransducerOptions, type TransducerPart } from '../project/export-transducer';
import { Translator } from '../project/translation/translator';
import { modelOption, UsageError, withLanguages } from './shared/arguments';
import { printLine, warn } from './shared/output';
import { type ScopeFlags, translatorInScope } from './shared/scope';

export function transducerCommand(): Command {
  return withLanguages(new Command('transducer').description("write a part of a model in OpenFst's text format, and print its size"))
    .addArgument(new Argument('<part>', 'the monotone phrase table, the language model, or the folded giati system').choices(TRANSDUCER_PARTS))
    .addOption(modelOption())
    .requiredOption('--output <folder>', 'where to write PART.txt, source.syms and target.syms')
    .option('--failure', "give the language model's back-off arcs the label <phi>, not <eps>")
    .action(run);
}

async function run(part: TransducerPart, flags: ScopeFlags & TransducerOptions & { output: string }): Promise<void> {
  if (flags.failure && part !== 'language-model') throw new UsageError('--failure is for language-model only');
  const { model } = await translatorInScope(flags);
  const translator = await Translator.open(model);
  translator.warnings.forEach(warn);
  const { file, states, arcs } = await exportTransducer(translator, part, flags.output, flags);
  await printLine(`${file}: ${formatCount(states)} states, ${formatCount(arcs)} arcs`);
}
