import { Command } from 'commander';
import { readCorpora, summaryWarnings } from '../project/corpora/read';
import { withLanguages } from './shared/arguments';
import { warn } from './shared/output';
import { corporaInScope, type ScopeFlags } from './shared/scope';

export function corpusCommand(): Command {
  return withLanguages(new Command('corpus').description('print the pairs as they are read, as JSON Lines'))
    .argument('[corpus...]', 'parallel text')
    .action(run);
}

async function run(corpora: string[], flags: ScopeFlags): Promise<void> {
  const scope = await corporaInScope(corpora, flags);
  const summaries = await readCorpora(scope.corpora, scope, ({ source, target, file, line }) => {
    process.stdout.write(`${JSON.stringify({ source, target, file, line })}\n`);
  });
  summaryWarnings(summaries).forEach(warn);
}
