import { Command, Option } from 'commander';
import { SYSTEM_NAMES } from '../engine/systems/registry';
import { TUNING_METHODS } from '../engine/tune/tuner';
import { tune, type TuneRequest } from '../project/training/tune';
import { workFolderOf } from '../project/work/folder';
import { SavedWeights } from '../project/work/saved-weights';
import { type LatticeFlags, tuneOnLatticeFiles, withLatticeOptions } from './lattices';
import { modelOption, threadsOption, wholeNumber, withLanguages } from './shared/arguments';
import { note, printLine, warn, withProgress } from './shared/output';
import { withReadingOptions } from './shared/reading-options';
import { modelInScope, type ScopeFlags } from './shared/scope';

export function tuneCommand(): Command {
  return withLatticeOptions(withReadingOptions(withLanguages(new Command('tune'))))
    .description("tune a model's weights, save them in it and print them")
    .argument('[corpus...]', "the tuning set (default: the model's own)")
    .addOption(modelOption())
    .addOption(new Option('--method <name>', 'the tuner').choices(TUNING_METHODS).default('mira'))
    .addOption(new Option('--system <name>', "the system to tune (default: the model's first)").choices(SYSTEM_NAMES))
    .option('--rounds <count>', 'the most rounds of optimising and decoding', wholeNumber(1, 1000))
    .addOption(threadsOption())
    .action(run);
}

async function run(corpora: string[], flags: ScopeFlags & LatticeFlags & Omit<TuneRequest, 'model'>): Promise<void> {
  const model = await modelInScope(flags);
  const { system, weights, bleu, startBleu } = await (flags.lattice
    ? tuneOnLatticeFiles(corpora, { ...flags, model })
    : withProgress((progress) => tune({ ...flags, model, corpora }, progress)));
  for (const [name, weight] of Object.entries(weights)) await printLine(`${name}\t${Number(weight.toPrecision(6))}`);
  note(`BLEU on the tuning set: ${startBleu.toFixed(2)} before, ${bleu.toFixed(2)} after`);
  const saved = new SavedWeights(workFolderOf(model));
  await saved.journal.refresh();
  if (saved.get(system)) warn(`the weights applied in ${saved.journal.file} are still used in place of these; revert them in the Weights panel`);
}
