import { Command } from 'commander';
import { formatCount } from '../formats/limits';
import { exportMoses } from '../project/moses/export';
import { modelOption, withLanguages } from './shared/arguments';
import { note, withProgress } from './shared/output';
import { type ScopeFlags, translatorInScope } from './shared/scope';

export function exportCommand(): Command {
  return withLanguages(new Command('export').description('write a model as moses.ini, text tables and an ARPA model'))
    .addOption(modelOption())
    .requiredOption('--output <folder>', 'where to write them')
    .action(run);
}

async function run(flags: ScopeFlags & { output: string }): Promise<void> {
  const { model } = await translatorInScope(flags);
  const { config, phrasePairs, leftOut } = await withProgress((progress) => exportMoses({ model, output: flags.output }, progress));
  note(`Exported ${formatCount(phrasePairs)} phrase pairs${leftOut.length === 0 ? ', and left out no feature' : ''}: ${config}`);
}
