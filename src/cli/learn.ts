import { Command } from 'commander';
import { formatCount } from '../formats/limits';
import { learn } from '../project/assist/learn';
import { modelOption, withLanguages } from './shared/arguments';
import { counted, note, warn } from './shared/output';
import { type ReadingFlags, withReadingOptions } from './shared/reading-options';
import { modelInScope, type ScopeFlags } from './shared/scope';

export function learnCommand(): Command {
  return withReadingOptions(withLanguages(new Command('learn').description('add pairs to a model without retraining it')))
    .argument('<corpus...>', 'the files that hold the pairs')
    .addOption(modelOption())
    .action(run);
}

async function run(corpora: string[], flags: ScopeFlags & ReadingFlags): Promise<void> {
  const { learned, known, file } = await learn({ ...flags, corpora, model: await modelInScope(flags) }, { onWarning: warn });
  note(`Learned ${counted(learned, 'pair')}${known > 0 ? ` (${formatCount(known)} more confirmed already)` : ''}: ${file}`);
}
