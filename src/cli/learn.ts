import { Command } from 'commander';
import { formatCount } from '../formats/limits';
import { learn } from '../project/assist/learn';
import { modelOption, withLanguages } from './shared/arguments';
import { note, warn } from './shared/output';
import { modelInScope, type ScopeFlags } from './shared/scope';

export function learnCommand(): Command {
  return withLanguages(new Command('learn').description('add pairs to a model without retraining it'))
    .argument('<corpus...>', 'the files that hold the pairs')
    .addOption(modelOption())
    .action(run);
}

async function run(corpora: string[], flags: ScopeFlags): Promise<void> {
  const { learned, known, file } = await learn({ corpora, model: await modelInScope(flags) }, { onWarning: warn });
  note(`Learned ${formatCount(learned)} ${learned === 1 ? 'pair' : 'pairs'}${known > 0 ? ` (${formatCount(known)} more confirmed already)` : ''}: ${file}`);
}
